package lang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lang.cli.packaging.Installation;
import lang.cli.packaging.MessageRewriter;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.runtime.OutputStreams;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The process's standard streams, environment and terminal settings. Commands print through it and
 * get the {@link Host} for their programs from it, so that {@link TrainingRun} can run them in
 * silence.
 */
public final class Console {
  private final Installation installation;
  private final OutputStream out;
  private final OutputStream err;

  final Ending ending = new Ending(this);

  Console(Installation installation) {
    this(
        installation,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err));
  }

  Console(Installation installation, OutputStream out, OutputStream err) {
    this.installation = installation;
    this.out = out;
    this.err = err;
  }

  public Installation installation() {
    return installation;
  }

  public MessageRewriter wording() {
    return new MessageRewriter(installation.manifest());
  }

  /**
   * Whether the stream with this descriptor is a terminal. Java cannot tell them apart, so the
   * launcher says.
   */
  @SuppressWarnings("SystemConsoleNull") // Only a guess, for a start without the launcher.
  public boolean isTerminal(int descriptor) {
    String terminals = System.getProperty("lang.terminals");
    return terminals != null
        ? terminals.contains(String.valueOf(descriptor))
        : System.console() != null;
  }

  public boolean allowsColour() {
    return Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()
        && !"dumb".equals(System.getenv("TERM"));
  }

  public Renderer renderer() {
    return renderer(isTerminal(2) && allowsColour());
  }

  public Renderer renderer(boolean coloured) {
    return new Renderer(coloured, wording()::error);
  }

  /** A host that may do all that the user may. */
  public Host host() {
    return new HostBuilder()
        .with(
            new Host.Streams(
                new InputStreamReader(new FileInputStream(FileDescriptor.in), UTF_8), out, err))
        .environment(environment())
        .with(Host.Trait.FILES)
        .with(Host.Trait.ENVIRONMENT)
        .build();
  }

  /** The same, for a run with these options of its dialect and these arguments. */
  public Host host(Map<String, String> flags, List<String> arguments, Dialects dialects) {
    return new HostBuilder(host())
        .invoked(flags, arguments)
        .extensions(dialects.extensions())
        .build();
  }

  /** Whether standard input is a pipe or a file, and so may hold a program. */
  public boolean isInputRedirected() {
    try {
      return !isTerminal(0) && !Files.isSameFile(Path.of("/dev/stdin"), Path.of("/dev/null"));
    } catch (IOException noSuchDevice) {
      return !isTerminal(0);
    }
  }

  /** The program that an operand names: a file, a folder, or {@code -} for standard input. */
  public Source read(String operand, Dialects dialects, @Nullable String dialectId, Host host) {
    if (!operand.equals("-")) {
      return Launch.read(operand, dialects, host);
    }
    requireDialect("standard input", dialectId);
    try {
      return Source.of("<stdin>", Source.readText(System.in));
    } catch (IOException unreadable) {
      throw UsageError.file("read", "standard input", unreadable);
    }
  }

  /** Code that comes from no file has no extension to tell its dialect. */
  static void requireDialect(String origin, @Nullable String dialectId) {
    if (dialectId == null) {
      throw new UsageError(
          "code from " + origin + " needs --lang", "`lang list` shows the dialects");
    }
  }

  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException failure) {
      throw OutputStreams.explain(failure);
    }
  }

  public void printError(String text) {
    printError(text.getBytes(UTF_8));
  }

  void printError(byte[] bytes) {
    try {
      err.write(bytes);
    } catch (IOException unreportable) {
      // There is nowhere left to say so; the exit status still tells.
    }
  }

  public void show(List<Diagnostic> diagnostics) {
    if (!diagnostics.isEmpty()) {
      printError(renderer().render(diagnostics));
    }
  }

  public void warn(String message, @Nullable String help) {
    show(List.of(new Diagnostic(Diagnostic.Severity.WARNING, null, message).help(help)));
  }

  /** Shows the outcome's errors, and yields its status. */
  public int report(Outcome outcome) {
    show(outcome.errors());
    return outcome.status();
  }

  /**
   * The launcher sets LC_ALL so that Java reads paths as UTF-8; programs see the user's own value.
   */
  private static Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    String locale = System.getProperty("lang.locale");
    if (locale != null) {
      environment.put("LC_ALL", locale);
      environment.remove("LC_ALL", "");
    }
    return environment;
  }
}
