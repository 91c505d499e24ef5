package lang.cli.packaging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.DependencyEdge;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The files that go into a program's package: those that the graph of sources leads to, and those
 * that the user includes. Each keeps its place among the others, so that a computed name finds it.
 * A name that the graph has followed is also put in an {@link ImportMap}, since the library or the
 * link that led to its file stays behind.
 */
public final class ProgramFiles {
  private static final String ADVICE = "pack the files that it may load with --include PATH";

  private final Project project;
  private final CheckedProgram program;
  private final Path main;

  /** The paths to copy. All are absolute. */
  private final Set<Path> files = new TreeSet<>();

  /** For the real path of each of those files, the path by which the package knows it. */
  private final Map<Path, Path> packedPaths = new HashMap<>();

  private final Map<Path, Map<String, Path>> imports = new HashMap<>();
  private final Set<Path> includedFolders = new LinkedHashSet<>();
  private final Set<Dialect> dialects = new LinkedHashSet<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** The program must have no errors. */
  public ProgramFiles(Project project, CheckedProgram program, List<Path> includes) {
    this.project = project;
    this.program = program;
    this.main = add(ImportMap.identity(pathOf(program.main())));
    dialects.add(program.main().analysis().dialect());
    for (SourceFile file : program.withFiles()) {
      dialects.add(file.analysis().dialect());
      Path spelt = pathOf(file);
      Path real = ImportMap.identity(spelt);
      // Its extension tells its dialect, and a link's target may have another.
      add(real.endsWith(spelt.getFileName()) ? real : anchored(spelt));
    }
    List<CheckedProgram> parts = new ArrayList<>(List.of(program));
    for (Path include : includes) {
      Path path = anchored(include);
      includedFolders.add(Files.isDirectory(path) ? path : requireNonNull(path.getParent()));
      for (Path file : Includes.under(include)) {
        checkIncluded(add(anchored(file)), parts);
      }
    }
    CheckedProgram.filesOf(parts).forEach(this::follow);
  }

  /** One for each load that may fail in the package. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  Collection<Path> files() {
    return files;
  }

  /** The main file's dialect, and then those of the {@code --with} files. */
  List<Dialect> dialects() {
    return List.copyOf(dialects);
  }

  /** How to start the program where its files lie now. */
  Manifest.Program entry() {
    Path root = requireNonNull(main.getParent());
    for (Path file : files) {
      while (!file.startsWith(root)) {
        root = root.getParent();
        if (root == null) {
          throw new UsageError(
              "cannot pack " + file + ": it is on another drive than the program", null);
        }
      }
    }
    // An included file may belong to a library, whose names count from any folder above it.
    Set<Path> fallback = new LinkedHashSet<>();
    for (Path folder : includedFolders) {
      for (Path above = folder; above != null && above.startsWith(root); ) {
        fallback.add(above);
        above = above.getParent();
      }
    }
    return new Manifest.Program(
        root,
        main,
        program.withFiles().stream().map(this::packedPath).toList(),
        new ImportMap(imports, List.copyOf(fallback)));
  }

  /** An included source needs files too. It may never be loaded, so its errors only warn. */
  private void checkIncluded(Path file, List<CheckedProgram> parts) {
    List<Dialect> candidates = project.dialects().forFile(file.toString());
    candidates.retainAll(dialects);
    // Loaded by itself, a program would lack the names of its --with files.
    if (candidates.isEmpty() || file.equals(main)) {
      return;
    }
    try {
      if (!ImportMap.identity(file).equals(file)) {
        warn(
            null,
            Launch.nameOf(file, project.host())
                + " is reached through a link, and is packed as a file of its own",
            "a computed load then runs it apart from its target, and searches beside the link");
      }
      String id = candidates.size() == 1 ? candidates.get(0).id() : null;
      SourceFile part = project.part(project.graph().read(file), id, program.main().source());
      parts.add(new CheckedProgram(part, List.of(), List.of(), true));
      for (Diagnostic error : part.analysis().errors().stream().limit(1).toList()) {
        warn(error.span(), "an included file has an error: " + error.message(), null);
      }
    } catch (IOException unreadable) {
      throw UsageError.file("read", file, unreadable);
    }
  }

  private void follow(SourceFile file) {
    if (isWithheld(file)) {
      return;
    }
    Path from = packedPath(file);
    for (DependencyEdge need : file.needs().all()) {
      SourceFile needed = need.file();
      if (needed == null) {
        // The dialect has reported it, unless it is one of the dialect's bundled files.
        file.analysis().diagnostics().stream()
            .filter(found -> need.placeOfName().equals(found.span()))
            .forEach(found -> warnings.add(asWarning(found).help(ADVICE)));
      } else if (isWithheld(needed)) {
        warn(need.place(), "this file may hold secrets, and is left out", "name it with --include");
      } else {
        imports
            .computeIfAbsent(from, first -> new HashMap<>())
            .put(need.name(), packedPath(needed));
      }
    }
    for (Span place : file.needs().unknown()) {
      warn(place, "this load cannot be followed, since its file's name is computed", ADVICE);
    }
  }

  private boolean isWithheld(SourceFile file) {
    Path path = pathOf(file);
    return Includes.isSecret(path) && !packedPaths.containsKey(ImportMap.identity(path));
  }

  /** The path by which the package knows the file. It adds the file if that is new. */
  private Path packedPath(SourceFile file) {
    Path real = ImportMap.identity(pathOf(file));
    Path known = packedPaths.get(real);
    return known != null ? known : add(real);
  }

  private Path add(Path file) {
    files.add(file);
    packedPaths.putIfAbsent(ImportMap.identity(file), file);
    return file;
  }

  /**
   * The path as the program would reach it: real as far as it leads toward the main file, and as
   * spelt from there on, so that a link in the program's folder keeps its name. If {@code
   * app/themes} is a link to {@code /opt/themes}, then {@code app/themes/dark} stays as it is.
   */
  private Path anchored(Path path) {
    Path real = ImportMap.identity(path);
    Path plain = path.toAbsolutePath().normalize();
    // After a link to a folder, dropping `..` would lead to another file.
    if (ImportMap.identity(plain).equals(real)) {
      for (Path above = plain; above != null; above = above.getParent()) {
        Path anchor = ImportMap.identity(above);
        if (main.startsWith(anchor)) {
          return anchor.resolve(above.relativize(plain));
        }
      }
    }
    return real;
  }

  private void warn(@Nullable Span place, String message, @Nullable String help) {
    warnings.add(new Diagnostic(Diagnostic.Severity.WARNING, place, message).help(help));
  }

  private static Diagnostic asWarning(Diagnostic found) {
    Diagnostic warning = new Diagnostic(Diagnostic.Severity.WARNING, found.span(), found.message());
    found.helps().forEach(warning::help);
    return warning;
  }

  private static Path pathOf(SourceFile file) {
    Path path = file.source().path();
    if (path == null || !Files.isRegularFile(path)) {
      throw new UsageError(
          "cannot pack " + file.source().name() + ": it is not a plain file", null);
    }
    return path;
  }
}
