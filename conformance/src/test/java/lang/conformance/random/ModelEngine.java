package lang.conformance.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import lang.conformance.random.RandomProgram.Scope;
import lang.conformance.random.RandomProgram.Term;

/** What a script engine must do, with no compiler and no cache: every variable is its binding. */
final class ModelEngine implements RandomHost.Machine {
  /** The key under which a script's scope has its {@link Globals}. */
  static final String GLOBALS = "";

  /** One set of bindings, and the variable that each name means now. */
  static final class Globals {
    private final Map<String, Variable> variables = new HashMap<>();

    Variable find(String name) {
      return variables.computeIfAbsent(name, first -> new Variable());
    }

    /** Earlier functions keep the earlier variable, which the host can no longer reach. */
    Variable declare(String name) {
      variables.remove(name);
      return find(name);
    }
  }

  static final class Variable {
    Object value;
  }

  private final List<Globals> all =
      Stream.generate(Globals::new).limit(RandomHost.BINDINGS).toList();

  @Override
  public Object eval(Term script, int bindings) {
    Globals globals = all.get(bindings);
    Map<String, Object> visible = new HashMap<>(globals.variables);
    visible.put(GLOBALS, globals);
    return script.in(new Scope(visible, null));
  }

  @Override
  public Object get(int bindings, String name) {
    return all.get(bindings).find(name).value;
  }

  @Override
  public void put(int bindings, String name, Object value) {
    all.get(bindings).find(name).value = copied(value);
  }

  @Override
  public Object call(Object function, long argument) {
    return ((LongUnaryOperator) function).applyAsLong(argument);
  }

  /** A conversion copies lists, so none of its parts are shared. */
  static Object copied(Object value) {
    return value instanceof List<?> items
        ? new ArrayList<>(items.stream().map(ModelEngine::copied).toList())
        : value;
  }
}
