package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A folder outside the checkout, in which shell commands find the unpacked archive as {@code lang}.
 */
record Workspace(Path folder) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final Path HOME = unpack();

  record Result(int status, String out, String err) {}

  /** For each extension, a program that prints 1, and then does what {@code %s} says. */
  static final Map<String, String> ANNOUNCING =
      Map.of(
          "micro", "outln \"1\" %s",
          "tt",
              "actor A() state __initialization__() message __initialize__() outln(\"1\") send m(0) ; message m(x) %s ; ; ;",
          "cro", "println(1); %s",
          "mlang", "print(1); %s");

  String write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
      return name;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Writes a program that prints 1 and then runs the code. */
  String program(String extension, String code) {
    return write("main." + extension, ANNOUNCING.get(extension).formatted(code));
  }

  String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Process start(String command) {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("NO_COLOR", "LANG_PLUGINS", "LANG_JAVA_OPTIONS"));
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH", HOME.resolve("bin") + File.pathSeparator + System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "LC_ALL", "C",
                "TERM", "xterm",
                "XDG_STATE_HOME", folder.resolve("state").toString(),
                "XDG_CACHE_HOME", folder.resolve("cache").toString(),
                "INSTALL", HOME.toString(),
                "CHECKOUT", CHECKOUT.toString()));
    try {
      return builder.start();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Result run(String command) {
    Process process = start("{ " + command + "\n} </dev/null >.out 2>.err");
    try {
      int status = process.onExit().orTimeout(200, TimeUnit.SECONDS).join().exitValue();
      Result result = new Result(status, read(".out"), read(".err"));
      assertFalse(
          result.err().matches("(?s).*(java\\.lang\\.|Exception|\\.java:\\d).*"), result.err());
      return result;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** The output of a command that must succeed in silence, without blanks at its ends. */
  String output(String command) {
    Result result = run(command);
    assertEquals(new Result(0, result.out(), ""), result);
    return result.out().strip();
  }

  /** Checks that the command ends with this status and message, and yields its output. */
  String failure(String command, int status, String message) {
    Result result = run(command);
    assertEquals(status, result.status(), result.err());
    assertTrue(result.err().contains(message), result.err());
    return result.out().strip();
  }

  private static Path unpack() {
    try {
      Path parent = Files.createTempDirectory("lang");
      Path home = Files.createDirectory(parent.resolve("моя папка"));
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> execute("rm", "-rf", parent.toString())));
      execute(
          "tar",
          "-xzf",
          System.getProperty("lang.archive"),
          "--strip-components=1",
          "-C",
          home.toString());
      return home;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void execute(String... command) {
    try {
      assertEquals(0, new ProcessBuilder(command).start().onExit().join().exitValue());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
