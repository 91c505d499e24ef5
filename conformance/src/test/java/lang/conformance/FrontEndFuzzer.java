package lang.conformance;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.runtime.Services;
import lang.core.source.Source;

/**
 * Jazzer's target: any input must give diagnostics that render, or classes that verify. Nothing is
 * run.
 */
public final class FrontEndFuzzer {
  private static final Dialects DIALECTS = Dialects.onClassPath();

  private FrontEndFuzzer() {}

  /** Writes the programs of a dialect's cases into a folder, as the first corpus. */
  public static void main(String[] arguments) throws IOException {
    int number = 0;
    for (Case test : Suite.bundled()) {
      if (test.dialect().equals(arguments[0])) {
        Files.writeString(Path.of(arguments[1], "case" + number++), test.program());
      }
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    check(System.getProperty("dialect"), bytes);
  }

  static void check(String id, byte[] bytes) throws Exception {
    Dialect dialect = DIALECTS.get(id);
    Source source = Source.of("fuzz", Source.readText(new ByteArrayInputStream(bytes)));
    boolean interactive = bytes.length % 4 == 0;
    Session session =
        new Session(
            dialect,
            CompileOptions.DEFAULT,
            interactive ? MapNamespace.ofEntries() : MapNamespace.ofProgram(),
            HostBuilder.bare(),
            source);
    Analysis analysis = session.analyse(source);
    new Renderer(false).render(analysis.diagnostics());
    new Renderer(false).render(session.likelyMistakes(source));
    if (!analysis.unit().hasErrors()) {
      Executable executable = session.compile(analysis).executable();
      ClassLoader loader =
          executable.load("fuzz", type -> Services.supply(session.context(), type));
      for (ClassImage image : executable.classes()) {
        Class.forName(image.name(), true, loader);
      }
    }
  }
}
