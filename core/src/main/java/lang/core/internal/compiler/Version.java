package lang.core.internal.compiler;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** One function, compiled for one list of argument kinds; or the entry that unknown callers use. */
final class Version {
  final FunctionPlan function;
  final List<Kind> parameters;
  final Routine routine;
  final Fact result;

  /** The facts of the labels and reassigned locals, which last from one translation to the next. */
  final Map<Object, Fact> facts = new HashMap<>();

  /** What the latest translation calls, and which closures it makes. */
  final Set<Version> callees = new LinkedHashSet<>();

  final Set<FunctionPlan> closures = new LinkedHashSet<>();
  private final Queue<Version> agenda;
  boolean stale;

  Version(
      FunctionPlan function,
      List<Kind> parameters,
      Routine routine,
      Fact result,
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
