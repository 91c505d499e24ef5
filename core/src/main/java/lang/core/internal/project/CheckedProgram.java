package lang.core.internal.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * A program as a {@link Project} has analysed it.
 *
 * @param problems the errors of its {@code #!} line
 * @param hasAllNames false if a {@code --with} file is missing or broken, and so offered nothing
 */
public record CheckedProgram(
    SourceFile main, List<SourceFile> withFiles, List<Diagnostic> problems, boolean hasAllNames) {
  /** The main file, the {@code --with} files and all that they need, each once. */
  public static Set<SourceFile> filesOf(List<CheckedProgram> programs) {
    Set<SourceFile> files = new LinkedHashSet<>();
    for (CheckedProgram program : programs) {
      Deque<SourceFile> waiting = new ArrayDeque<>(program.withFiles);
      waiting.push(program.main);
      while (!waiting.isEmpty()) {
        SourceFile file = waiting.remove();
        if (files.add(file)) {
          waiting.addAll(file.needs().files());
        }
      }
    }
    return files;
  }

  /** The errors and warnings of the programs and of all their files, each once, file by file. */
  public static List<Diagnostic> diagnosticsOf(List<CheckedProgram> programs) {

    Map<SourceFile, CheckedProgram> mains = new HashMap<>();
    programs.forEach(program -> mains.put(program.main, program));
    Set<SourceFile> files = filesOf(programs);
    Set<SourceFile> needed = new HashSet<>();
    files.forEach(file -> needed.addAll(file.needs().files()));
    // A broken file may have been guessed as another dialect than the one that needs it.
    files.removeIf(
        file ->
            file.analysis().unit().hasErrors()
                && !needed.contains(file)
                && file.asOtherDialects().stream().anyMatch(needed::contains));
    Map<SourceFile, List<Diagnostic>> cycles = CycleFinder.among(files);
    Map<String, Diagnostic> all = new LinkedHashMap<>();
    for (SourceFile file : files) {
      CheckedProgram program = mains.get(file);
      for (Diagnostic found :
          inOrder(
              program != null ? program.own() : file.analysis().diagnostics(), cycles.get(file))) {
        // A file is analysed twice if it is a program with `--with` files, and is needed too.
        all.putIfAbsent(found.span() + found.message(), found);
      }
    }
    return List.copyOf(all.values());
  }

  /** The errors and warnings that lie in the main file, for an editor that shows only that one. */
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> own = own();
    for (SourceFile file : withFiles) {
      if (file.analysis().unit().hasErrors()) {
        own.add(
            0,
            new Diagnostic(
                Diagnostic.Severity.WARNING,
                main.source().line(1),
                file.source().name()
                    + " has errors, so this program is checked only for its syntax"));
      }
    }
    return inOrder(own, main.isNeeded() ? CycleFinder.among(List.of(main)).get(main) : null);
  }

  /**
   * The diagnostics of the main file itself. If a {@code --with} file has offered no names, only
   * syntax errors are kept, since the others may just follow from the missing names.
   */
  private List<Diagnostic> own() {
    List<Diagnostic> own = new ArrayList<>(problems);
    if (hasAllNames || main.analysis().hasSyntaxErrors()) {
      own.addAll(main.analysis().diagnostics());
    }
    return own;
  }

  private static List<Diagnostic> inOrder(List<Diagnostic> some, @Nullable List<Diagnostic> more) {
    return more == null
        ? some
        : Stream.concat(some.stream(), more.stream())
            .sorted(Comparator.comparingInt(found -> requireNonNull(found.span()).start()))
            .toList();
  }
}
