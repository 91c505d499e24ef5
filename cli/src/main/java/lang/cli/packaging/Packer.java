package lang.cli.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import lang.core.Dialect;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * Writes one package, from the files of the running {@link Installation}. Making a packer checks
 * the request, and writes nothing.
 */
public final class Packer {
  private static final List<String> ESSENTIALS =
      List.of("lib/lang.jar", "LICENSE", "THIRD-PARTY.md", "licenses");

  /** What only a whole workbench has a use for, which is to make and take new languages. */
  private static final List<String> EXTRAS =
      List.of("plugins/README.md", "kit", "examples/calc", "docs");

  private static final int MOST_NAME_BYTES = 255;

  private final Path home;
  private final String ownName;
  private final Dialects dialects;
  private final Path folder;
  private final String name;
  private final OutputFolder output;
  private final boolean copiesRuntime;
  private final @Nullable JavaRuntime runtime;

  public Packer(
      Installation installation, Dialects dialects, Path folder, String name, boolean addsRuntime) {
    if (installation.home() == null) {
      throw new UsageError("only an installed lang can make a package", "start it by bin/lang");
    }
    if (!isFileName(name)) {
      throw new UsageError(
          Words.quote(name) + " cannot be a command's name, since no file can have it",
          "give another with --name");
    }
    this.home = installation.home();
    this.ownName = installation.name();
    this.dialects = dialects;
    this.folder = folder;
    this.name = name;
    this.output = new OutputFolder(folder);
    // A package's own runtime has no jlink, so it is copied, with just the modules that it has.
    this.copiesRuntime = addsRuntime && Files.isDirectory(home.resolve(Installation.RUNTIME));
    this.runtime = addsRuntime && !copiesRuntime ? new JavaRuntime(output) : null;
  }

  /** The command that the package will have. */
  public Path launcher() {
    return folder.resolve("bin").resolve(name);
  }

  public void packProgram(ProgramFiles program) {
    Manifest.Program entry = program.entry();
    List<Dialect> used = program.dialects();
    pack(
        new Manifest(name, used.get(0).id(), entry),
        used,
        () -> {
          output.write(Installation.PROGRAM_MARK, "");
          for (Path file : program.files()) {
            output.copy(file, Installation.APP + "/" + entry.root().relativize(file));
          }
        });
  }

  /** Packs the workbench for one dialect, or with a null id for all. */
  public void packWorkbench(@Nullable String dialectId) {
    pack(
        new Manifest(name, dialectId, null),
        dialectId == null ? dialects.all() : List.of(dialects.get(dialectId)),
        () -> {
          for (String extra : dialectId == null ? EXTRAS : List.<String>of()) {
            if (Files.exists(home.resolve(extra))) {
              copyOwn(extra);
            }
          }
        });
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void pack(Manifest manifest, List<Dialect> used, Writing contents) {
    try (output) {
      output.open();
      output.copy(home.resolve("bin").resolve(ownName), "bin/" + name);
      output.makeExecutable("bin/" + name);
      output.copy(home.resolve("bin").resolve(ownName + ".cmd"), "bin/" + name + ".cmd");
      for (String essential : ESSENTIALS) {
        copyOwn(essential);
      }
      output.write(Installation.MANIFEST, manifest.text());
      contents.run();
      Set<Path> plugins = copyPlugins(used);
      if (runtime != null) {
        runtime.link(plugins);
      } else if (copiesRuntime) {
        copyOwn(Installation.RUNTIME);
      }
      output.commit();
    } catch (IOException failure) {
      throw UsageError.file("write", folder, failure);
    }
  }

  /** Copies a file or folder of the installation, less what Maven has built there. */
  private void copyOwn(String part) throws IOException {
    for (Path file : Includes.under(home.resolve(part))) {
      if (!file.startsWith(home.resolve(part).resolve("target"))) {
        output.copy(file, home.relativize(file).toString());
      }
    }
  }

  /** Copies the jars of those dialects that are plug-ins, and yields the copies. */
  private Set<Path> copyPlugins(List<Dialect> used) throws IOException {
    Set<Path> copies = new LinkedHashSet<>();
    for (Path jar :
        used.stream().flatMap(one -> dialects.jarOf(one).stream()).distinct().toList()) {
      refuseIfIncomplete(jar);
      // Jars from several folders may share a name, and in LANG_PLUGINS they need no extension.
      String stem =
          Installation.PLUGINS + "/" + jar.getFileName().toString().replaceFirst("\\.jar$", "");
      String copy = stem + ".jar";
      for (int number = 2; !copies.add(output.resolve(copy)); number++) {
        copy = stem + "-" + number + ".jar";
      }
      output.copy(jar, copy);
    }
    return copies;
  }

  private static void refuseIfIncomplete(Path plugin) throws IOException {
    try (JarFile jar = new JarFile(plugin.toFile())) {
      if (jar.getManifest() != null
          && jar.getManifest().getMainAttributes().containsKey(Attributes.Name.CLASS_PATH)) {
        throw new UsageError(
            "cannot pack " + plugin + ": its Class-Path names other jars",
            "build the plug-in as one jar, with its libraries inside");
      }
    }
  }

  private static boolean isFileName(String name) {
    try {
      return name.equals(String.valueOf(Path.of(name).getFileName()))
          && !name.matches("\\.{0,2}")
          && name.chars().noneMatch(Character::isISOControl)
          && (name + ".cmd").getBytes(UTF_8).length <= MOST_NAME_BYTES;
    } catch (InvalidPathException invalid) {
      return false;
    }
  }
}
