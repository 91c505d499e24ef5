package lang.cli.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import lang.core.runtime.UsageError;

/** Links a Java runtime for a package, with the {@code jlink} of the JDK that is running. */
final class JavaRuntime {
  /**
   * What {@code jdeps} finds in lang.jar, and the last, through which the training run reads the
   * bundled cases.
   */
  private static final List<String> MODULES =
      List.of(
          "java.base",
          "java.logging",
          "java.scripting",
          "java.xml",
          "jdk.jfr",
          "jdk.unsupported",
          "jdk.zipfs");

  private static final Path JDK = Path.of(System.getProperty("java.home"));

  private record Result(boolean succeeded, List<String> lines) {}

  private final OutputFolder output;

  /** Refuses a Java that has no {@code jlink}. */
  JavaRuntime(OutputFolder output) {
    this.output = output;
    if (!Files.isExecutable(tool("jlink"))) {
      throw new UsageError(
          "--runtime needs jlink, and the Java in " + JDK + " has none",
          "set JAVA_HOME to a full JDK, 17 or later, or leave --runtime out");
    }
  }

  /** The runtime is not compressed, since it then starts sooner, and its archive is smaller. */
  void link(Collection<Path> plugins) throws IOException {
    Set<String> modules = new TreeSet<>(MODULES);
    for (Path plugin : plugins) {
      modules.addAll(modulesOf(plugin));
    }
    Result linked =
        run(
            "jlink",
            "--add-modules=" + String.join(",", modules),
            "--strip-java-debug-attributes",
            "--no-header-files",
            "--no-man-pages",
            "--output=" + output.resolve(Installation.RUNTIME).toAbsolutePath());
    if (!linked.succeeded()) {
      String reason =
          linked.lines().stream()
              .filter(line -> !line.contains("Picked up "))
              .findFirst()
              .orElse("it gave no reason")
              .replaceAll("^Error: |(\\w+\\.)+\\w+(Exception|Error):? ?", "");
      throw new UsageError(
          "jlink could not make a runtime: " + reason,
          "it needs room on the disk, and the JDK's modules, which may be a package named jmods");
    }
  }

  /** The JDK's modules that a plug-in uses, as far as {@code jdeps} can tell. */
  private List<String> modulesOf(Path plugin) throws IOException {
    if (!Files.isExecutable(tool("jdeps"))) {
      return List.of();
    }
    Result found =
        run(
            "jdeps",
            "--print-module-deps",
            "--ignore-missing-deps",
            "--multi-release=" + Runtime.version().feature(),
            plugin.toAbsolutePath().toString());
    return found.lines().stream()
        .filter(line -> found.succeeded() && line.matches("java\\.[\\w.,]+"))
        .flatMap(line -> List.of(line.split(",", -1)).stream())
        .toList();
  }

  private Result run(String name, String... arguments) throws IOException {
    // A tool is over before the optimising compiler pays off.
    List<String> command =
        new ArrayList<>(List.of(tool(name).toString(), "-J-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    Process process = output.start(new ProcessBuilder(command).redirectErrorStream(true));
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.onExit().join().exitValue() == 0, said.lines().toList());
  }

  private static Path tool(String name) {
    return JDK.resolve("bin").resolve(File.separatorChar == '\\' ? name + ".exe" : name);
  }
}
