package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.LikelyMistakes;
import lang.core.internal.project.Project;
import lang.core.internal.repl.Prompt;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;

/**
 * Runs cases in this JVM, the way {@code lang run}, {@code lang check} or a piped {@code lang repl}
 * would.
 */
public record InProcess(Dialects dialects, Limits limits, Supplier<List<Observer>> observers)
    implements Implementation {
  private static final int MOST_OUTPUT = 16 << 20;
  private static final Renderer RENDERER = new Renderer(false);

  public InProcess(Dialects dialects) {
    this(dialects, Limits.USUAL, List::of);
  }

  @Override
  public boolean isWorkbench() {
    return true;
  }

  @Override
  public Run run(Case test, Path folder) {
    Capture out = new Capture();
    Capture err = new Capture();
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(test.settings("env"));
    Host host =
        new HostBuilder()
            .with(Host.Trait.FILES)
            .with(Host.Trait.ENVIRONMENT)
            .with(
                new Host.Streams(
                    new StringReader(test.has("repl") ? test.program() : test.text("stdin")),
                    out,
                    err))
            .directory(folder)
            .environment(environment)
            .invoked(test.settings("options"), test.text("args").lines().toList())
            .extensions(dialects.extensions())
            .build();
    int status = test.has("repl") ? converse(test, host) : runProgram(test, host, err.bytes);
    return new Run(status, out.bytes.toString(UTF_8), err.bytes.toString(UTF_8));
  }

  private int runProgram(Case test, Host host, ByteArrayOutputStream err) {
    Source source = Launch.read(test.mainFile(), dialects, host);
    List<String> with = test.text("with").lines().toList();
    if (test.has("warnings")) {
      CheckedProgram program =
          new Project(dialects, host, options()).check(source, test.dialect(), with);
      List<Diagnostic> found = CheckedProgram.diagnosticsOf(List.of(program));
      err.writeBytes(RENDERER.render(found).getBytes(UTF_8));
      return found.stream().anyMatch(Diagnostic::isError) ? Status.PROGRAM_ERROR : Status.SUCCESS;
    }
    // Detection is part of what is tested, but a program with errors could be of any dialect.
    boolean detects =
        !test.has("error")
            && dialects.forFile(test.mainFile()).contains(dialects.get(test.dialect()));
    String dialectId = detects ? null : test.dialect();
    LikelyMistakes mistakes =
        new LikelyMistakes(source, dialects, dialectId, host, options(), with);
    Outcome outcome =
        new Launch(dialects, dialectId, host, options(), with, observers.get())
            .explainingErrorsBy(mistakes::explain)
            .showingFlagWarningsBy(
                warnings -> err.writeBytes(RENDERER.render(warnings).getBytes(UTF_8)))
            .run(source);
    err.writeBytes(RENDERER.render(outcome.errors()).getBytes(UTF_8));
    return outcome.status();
  }

  private int converse(Case test, Host host) {
    return new Prompt(dialects, dialects.get(test.dialect()), host, options(), RENDERER).runPiped();
  }

  /** A case that runs for too long must be stopped without ending the JVM. */
  private CompileOptions options() {
    return CompileOptions.DEFAULT.with(limits).with(CompileOptions.Feature.CANCELLABLE);
  }

  /** Keeps output, up to a size at which the program is surely running away. */
  private static final class Capture extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public void write(int value) {
      bytes.write(value);
    }

    @Override
    public void write(byte[] more, int offset, int length) throws IOException {
      if (bytes.size() > MOST_OUTPUT) {
        throw new IOException("a case may print at most 16 MiB");
      }
      bytes.write(more, offset, length);
    }
  }
}
