package lang.core.internal.compiler.infer;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import lang.core.internal.compiler.flat.Routine;

/**
 * One function, compiled for one list of argument kinds; or else the entry point that unknown
 * callers use. The {@link Specializer} translates it again whenever a {@link TypeVariable} that it
 * has read widens.
 */
final class Specialization {
  /**
   * Which kinds the specialization still tries to keep precise. Each widening costs it a
   * translation, so after many it widens all that it reads at once. That bounds the work, and
   * affects no other function.
   */
  enum Precision {
    ALL,
    FUNCTIONS,
    NONE;

    static Precision after(int translations, int patience) {
      return translations < patience ? ALL : translations < 2 * patience ? FUNCTIONS : NONE;
    }

    boolean keeps(ValueKind kind) {
      return this == ALL || (this == FUNCTIONS && kind.function != null);
    }
  }

  final FunctionPlan function;
  final List<ValueKind> parameters;
  final Routine routine;
  final TypeVariable result;

  /** Whether it runs only while its entry does, and so may count on {@link GlobalTypes}. */
  boolean isSpeculative;

  /**
   * The type variables of the labels and reassigned locals, which last from one translation to the
   * next.
   */
  final Map<Object, TypeVariable> typeVariables = new HashMap<>();

  /** What the latest translation calls, and which closures it makes. */
  final Set<Specialization> callees = new LinkedHashSet<>();

  final Set<FunctionPlan> closures = new LinkedHashSet<>();
  private final Queue<Specialization> agenda;
  boolean stale;
  int translations;
  Precision precision = Precision.ALL;

  Specialization(
      FunctionPlan function,
      List<ValueKind> parameters,
      Routine routine,
      TypeVariable result,
      Queue<Specialization> agenda) {
    this.function = function;
    this.parameters = parameters;
    this.routine = routine;
    this.result = result;
    this.agenda = agenda;
    invalidate();
  }

  void invalidate() {
    if (!stale) {
      agenda.add(this);
    }
    stale = true;
  }
}
