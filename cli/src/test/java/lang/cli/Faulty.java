package lang.cli;

import java.util.List;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.source.Source;

/**
 * A plug-in for the tests that has no grammar, and fails when its source says {@code resolve} or
 * {@code run}.
 */
public final class Faulty extends Dialect {
  public Faulty() {
    super("faulty", "Faulty", ".bad");
  }

  public static Object fail() {
    return List.of().get(1);
  }

  @Override
  protected Library builtins() {
    return Library.of();
  }

  @Override
  public Translation translate(Unit unit) {
    Source source = unit.source();
    if (source.text().contains("resolve")) {
      fail();
    }
    return Translation.of(
        "",
        () ->
            new Program(
                Operation.of(Faulty.class, "fail").call(source.line(2)), Program.TailCalls.NONE));
  }
}
