package lang.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.source.Span;

/**
 * One of the things that a program does side by side, such as an actor. A debugger shows it as a
 * thread.
 */
public interface Task {
  /** What a debugger lists it as. */
  String name();

  /** Whether the code that is running, or that has just failed, is this task's. */
  boolean isRunning();

  /** What the task holds, by name, as values of the dialect. */
  List<Map.Entry<String, Object>> values();

  /** Where the task is in the source, if it is waiting in the middle of its code. */
  default Optional<Span> waitingAt() {
    return Optional.empty();
  }
}
