package lang.core.internal.compiler;

import lang.core.internal.compiler.infer.Specializer;
import lang.core.internal.runtime.StackGuard;

/**
 * Every threshold of the core's optimisations, in three settings. Tests run the same programs under
 * all three and compare the results. A dialect chooses its own through {@link
 * lang.core.Unit#thresholds}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The records hold only numbers.
public enum Limits {
  USUAL(
      new Specializer.Budget(8, 20_000, 20, 30, 5000, 8, 2, 6, 32, 100),
      new Passes(150, 120, 1200, 7500, 3000, 20_000, 48, 4, 128, 24),
      new StackGuard.Limits(500, 200, 4, 4),
      new Caches(6, 32, 10_000, 16, 20_000_000, true, true, 32, 1000, 500_000)),

  /** So small that nearly every function is split, gives inference up, or overflows a cache. */
  TINY(
      new Specializer.Budget(1, 0, 2, 2, 40, 2, 1, 3, 3, 30),
      new Passes(150, 30, 1200, 40, 30, 200, 2, 2, 3, 4),
      new StackGuard.Limits(60, 20, 4, 1),
      new Caches(1, 3, 200, 2, Long.MAX_VALUE, true, true, 2, 3, 600)),

  /** Every optimisation, cache and stub is off. What is left only keeps within the JVM's limits. */
  UNOPTIMISED(
      new Specializer.Budget(0, 0, 0, 30, 0, 0, 0, 0, 0, 0),
      new Passes(0, 0, 0, 7500, 3000, 20_000, 0, Integer.MAX_VALUE, 0, 0),
      USUAL.stack,
      new Caches(0, 0, 0, 0, 0, false, false, 32, 0, 0));

  /**
   * The thresholds of the passes over the flat tree. Sizes are in bytes of bytecode.
   *
   * @param largestOperation the largest operation that is inlined
   * @param mostInstructionsRead how many instructions of an operation are read before inlining
   *     gives up
   * @param largestCountedLoop the largest loop that gets a copy with a 32-bit counter
   * @param largestWhole the largest routine that is not split
   * @param largestPart the largest part of one that is
   * @param classSize the code in one class; little enough for its constant pool and its initialiser
   * @param constants how many top-level variables become constants
   * @param shortestSwitch the fewest tests of one number that become a switch
   * @param longestSwitch the most cases of one switch, whose table the splitter cannot divide
   * @param outlinedLoopInputs the most locals that an outlined loop takes as parameters
   */
  record Passes(
      int largestOperation,
      int mostInstructionsRead,
      int largestCountedLoop,
      int largestWhole,
      int largestPart,
      int classSize,
      int constants,
      int shortestSwitch,
      int longestSwitch,
      int outlinedLoopInputs) {}

  /**
   * The thresholds of the shortcuts around the compiler.
   *
   * @param inlineCacheKeys how many answers one inline cache holds
   * @param texts how many recent texts a script engine or a debugger keeps code for
   * @param longestText the most characters in such a text
   * @param variants how many compilations of one text are kept, each for other types of its globals
   * @param longestRunNanos a script that runs for longer is worth compiling afresh each time
   * @param hasCallStubs whether calls of a {@code --with} file's functions get compiled stubs
   * @param writesBackLazily whether an engine's own bindings are updated only when a host looks
   * @param nestedAnalyses how many files of a chain of imports are analysed inside each other
   * @param linkedFiles how many files are compiled together with the program that needs them
   * @param linkedCharacters the most text in those files
   */
  public record Caches(
      int inlineCacheKeys,
      int texts,
      int longestText,
      int variants,
      long longestRunNanos,
      boolean hasCallStubs,
      boolean writesBackLazily,
      int nestedAnalyses,
      int linkedFiles,
      int linkedCharacters) {}

  final Specializer.Budget inference;
  final Passes passes;
  final StackGuard.Limits stack;
  public final Caches caches;

  Limits(Specializer.Budget inference, Passes passes, StackGuard.Limits stack, Caches caches) {
    this.inference = inference;
    this.passes = passes;
    this.stack = stack;
    this.caches = caches;
  }

  /** The most expressions of earlier entries that one entry compiles again. */
  public int mostRecompiled() {
    return inference.recompiled();
  }
}
