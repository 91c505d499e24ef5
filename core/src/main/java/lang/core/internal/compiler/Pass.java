package lang.core.internal.compiler;

import java.util.Locale;

/**
 * The passes that make and rewrite the flat tree, in the order in which the {@link Compiler} runs
 * them. The verifier blames a pass by its title, and the page of stages heads a column with it.
 */
public enum Pass {
  INFERENCE(
      "Each function becomes a method for the types that it is called with. Its locals are named by type: l0 is a long, d0 a double."),
  PROFILER_MARKERS("Each method says whose code it is, so that the profiler can tell."),
  TAIL_CALLS("A call that is a function's last act takes no stack; a circle of them is a loop."),
  STATIC_CONSTANTS("A top-level variable that is set just once becomes a constant to the JVM."),
  INLINING("A small operation, such as an addition, is written in place of its call."),
  SWITCHES("A chain of tests of one number becomes a single jump."),
  LOOP_OUTLINING("An inner loop over arrays moves to a method that the JVM can compile by itself."),
  COUNTERS("A loop over an array gets a copy that counts in 32 bits and needs no bounds checks."),
  POLLS("Code that may run for long checks whether the run was cancelled."),
  STACK_CHECKS("Deep recursion moves from the host's thread to one with a larger stack."),
  SLOT_STORAGE("The slots of an object become fields, typed by what the program stores in them."),
  SPLITTING("A method that is too large for the JVM to compile is cut into parts.");

  /** What the pass does, in a sentence for a learner. */
  public final String summary;

  Pass(String summary) {
    this.summary = summary;
  }

  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
