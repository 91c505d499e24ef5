package lang.core.internal.compiler.infer;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import lang.core.internal.compiler.flat.Routine;

/** One function, compiled for one list of argument kinds; or the entry that unknown callers use. */
final class Version {
  final FunctionPlan function;
  final List<ValueKind> parameters;
  final Routine routine;
  final Inflow result;

  /** The facts of the labels and reassigned locals, which last from one translation to the next. */
  final Map<Object, Inflow> facts = new HashMap<>();

  /** What the latest translation calls, and which closures it makes. */
  final Set<Version> callees = new LinkedHashSet<>();

  final Set<FunctionPlan> closures = new LinkedHashSet<>();
  private final Queue<Version> agenda;
  boolean stale;

  Version(
      FunctionPlan function,
      List<ValueKind> parameters,
      Routine routine,
      Inflow result,
      Queue<Version> agenda) {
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
