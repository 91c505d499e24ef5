package lang.conformance.random;

import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.internal.engine.Dialects;
import lang.core.syntax.Grammar;

/** A plug-in with both integers and floats: MLang, but a float that it is given stays one. */
public final class MixedNumbers extends Dialect {
  private final Dialect mlang = Dialects.onClassPath().get("mlang");

  public MixedNumbers() {
    super("mixed", "Mixed", ".mixed");
  }

  @Override
  public Grammar<?, ?> grammar() {
    return mlang.grammar();
  }

  @Override
  protected Library builtins() {
    return mlang.library();
  }

  @Override
  public Translation translate(Unit unit) {
    return mlang.translate(unit);
  }
}
