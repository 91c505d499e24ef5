package lang.core.internal.compiler.verify;

import lang.core.diagnostic.Diagnostic;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** A dialect has lowered a program to IR that breaks a rule. */
public final class MalformedIr extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  MalformedIr(String dialect, String node, String rule, @Nullable Span near) {
    super(node + " breaks the rule that " + rule, null, false, false);
    diagnostic =
        Diagnostic.error(
                near, "this is a fault of the dialect `" + dialect + "`, not of your program")
            .note("in its IR, " + getMessage())
            .help("report it to the dialect's authors; `lang dump ir` shows the IR");
  }

  public Diagnostic toDiagnostic() {
    return diagnostic;
  }
}
