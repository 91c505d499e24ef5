package lang.core.internal.engine;

import java.util.List;
import lang.core.diagnostic.Diagnostic;

/** Ends whatever needed a source that turns out to have errors. */
public final class StaticErrors extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient List<Diagnostic> errors;

  StaticErrors(List<Diagnostic> errors) {
    super(null, null, false, false);
    this.errors = errors;
  }
}
