package lang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A command on a pseudo-terminal, which script(1) provides. */
final class Terminal implements AutoCloseable {
  private static final Pattern CONTROL = Pattern.compile("\033(\\[[0-9;?]*[A-Za-z]|[=>]|\\(B)|\r");

  private final Process process;
  private final StringWriter screen = new StringWriter();
  private int seen;

  Terminal(Workspace workspace, String command) {
    // A build that runs in the background would hand on that Ctrl-C is ignored.
    process =
        workspace.start(
            "SHELL=/bin/sh exec env --default-signal=INT script -qefc 'stty cols 200 rows 50; exec "
                + command
                + "' /dev/null");
    new Thread(this::watch).start();
  }

  Terminal type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Waits for the text to appear after what was last awaited. */
  Terminal await(String text) throws InterruptedException {
    for (int round = 0; round < 1500 && plain().indexOf(text, seen) < 0; round++) {
      Thread.sleep(10);
    }
    int found = plain().indexOf(text, seen);
    assertTrue(found >= 0, () -> "no " + text + " at the end of:\n" + plain());
    seen = found + text.length();
    return this;
  }

  String raw() {
    return screen.toString();
  }

  int status() {
    return process.onExit().orTimeout(30, TimeUnit.SECONDS).join().exitValue();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private String plain() {
    return CONTROL.matcher(raw()).replaceAll("");
  }

  private void watch() {
    try (Reader reader = process.inputReader(UTF_8)) {
      for (int code = reader.read(); code >= 0; code = reader.read()) {
        screen.write(code);
      }
    } catch (IOException closed) {
      screen.append("(closed)");
    }
  }
}
