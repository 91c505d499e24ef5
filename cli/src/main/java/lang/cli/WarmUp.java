package lang.cli;

import java.util.List;
import lang.core.internal.compiler.Compiler;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.runtime.Host;
import lang.core.source.Source;

/**
 * Loads the back end on another core, while the command finds and parses its source. It is no
 * lambda, because linking the first one is a good part of the work.
 */
final class WarmUp extends Thread {
  WarmUp() {
    super("lang-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    // If it fails, the command meets the same trouble and reports it properly.
    setUncaughtExceptionHandler((dying, error) -> {});
    Source source = Source.of("", "");
    Expr body = Ir.lambda("", List.of(), null, Ir.array(List.of(Ir.TRUE), source.whole()));
    Compiler.compile(new Program(body, Program.TailCalls.ALL), "", source, Host.bare());
  }
}
