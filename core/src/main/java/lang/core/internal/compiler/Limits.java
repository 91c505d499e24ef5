package lang.core.internal.compiler;

import lang.core.runtime.Host;

/**
 * The compiler's thresholds. Sizes are in bytes of bytecode.
 *
 * @param specializations how many specializations any function may have
 * @param specializationBudget the expressions that a small function may spend on more
 *     specializations than that
 * @param patience how often a specialization is translated before it stops hoping for precise kinds
 * @param largestOperation the largest operation that is written in place
 * @param largestCountedLoop the largest loop that gets a copy with a 32-bit counter
 * @param largestWhole the largest routine that is not split
 * @param largestPart the largest part of one that is
 * @param mostParameters a function with more takes them in one array, to stay within the JVM's
 *     limit
 * @param classSize the code in one class; little enough for its constant pool and its initialiser
 */
record Limits(
    int specializations,
    int specializationBudget,
    int patience,
    int largestOperation,
    int largestCountedLoop,
    int largestWhole,
    int largestPart,
    int mostParameters,
    int classSize) {
  private static final Limits USUAL = new Limits(8, 20_000, 20, 150, 1200, 7500, 3000, 30, 20_000);

  /**
   * So small that nearly every function is split, runs out of specializations and gives inference
   * up.
   */
  private static final Limits TINY = new Limits(1, 0, 2, 150, 1200, 40, 30, 2, 200);

  private static final Limits UNOPTIMISED = new Limits(0, 0, 0, 0, 0, 7500, 3000, 30, 20_000);

  static Limits of(Host host) {
    return host.has(Host.Trait.TINY_LIMITS)
        ? TINY
        : host.has(Host.Trait.UNOPTIMISED) ? UNOPTIMISED : USUAL;
  }
}
