package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.util.List;
import lang.conformance.Implementation.Run;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;

/** Runs programs in this JVM. */
public final class Programs {
  public static final Dialects DIALECTS = Dialects.onClassPath();

  private Programs() {}

  public static List<String> ids() {
    return DIALECTS.all().stream().map(Dialect::id).toList();
  }

  public static Run run(String id, String text) {
    return run(id, Source.of("main", text), HostBuilder.bare(), "");
  }

  /** With a null {@code id}, the dialect is detected. */
  public static Run run(String id, Source source, Host host, String input) {
    return run(id, source, host, input, Limits.USUAL);
  }

  public static Run run(String id, Source source, Host host, String input, Limits limits) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Outcome outcome =
        new Launch(
                DIALECTS,
                id,
                new HostBuilder(host)
                    .with(new Host.Streams(new StringReader(input), out, err))
                    .build(),
                CompileOptions.DEFAULT.with(limits),
                List.of(),
                List.of())
            .run(source);
    return new Run(
        outcome.status(),
        out.toString(UTF_8),
        err.toString(UTF_8) + new Renderer(false).render(outcome.errors()));
  }

  /** The output of a program that must succeed, without blanks at its ends. */
  public static String output(String id, String text) {
    Run run = run(id, text);
    assertEquals(0, run.status(), run.err());
    return run.out().strip();
  }

  /** A Tick-tock program that carries out these commands. */
  public static String handler(String commands) {
    return "actor Main() state __initialization__() message __initialize__()\n"
        + commands
        + "\n; ; ;\n";
  }
}
