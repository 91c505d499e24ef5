package lang.core.internal.runtime;

import lang.core.runtime.Closure;
import lang.core.runtime.RunError;

/**
 * A tail call that was put off until the stack has unwound. {@link #finish} is the trampoline that
 * then makes it.
 *
 * <p>Most tail calls become jumps. One to an unknown function is an ordinary call with a hidden
 * argument, the <em>chain</em>. Its low four bits count such calls, or <em>hops</em>, since the
 * stack last unwound. Its other bits count all the tail calls in a row, for a dialect that limits
 * those. Only when the hops run out does a callee yield a {@code TailCall}, so short chains
 * allocate nothing, and HotSpot keeps a separate type profile for each call site.
 */
public final class TailCall {
  private static final int HOP_BITS = 4;
  private static final long HOPS = (1 << HOP_BITS) - 1;
  private static final long LIMIT = 1_000_000_001L << HOP_BITS;

  private final Closure callee;
  private final long chain;
  private final Object[] arguments;

  private TailCall(Closure callee, long chain, Object[] arguments) {
    this.callee = callee;
    this.chain = chain;
    this.arguments = arguments;
  }

  public static long hop(long chain) {
    return chain + 1;
  }

  public static long count(long chain) {
    long next = chain + (1 << HOP_BITS);
    if (next >= LIMIT) {
      throw RunError.tooDeep();
    }
    return next;
  }

  public static boolean mustUnwind(long chain) {
    return (chain & HOPS) == HOPS;
  }

  public static Object putOff(Closure callee, long chain, Object[] arguments) {
    return new TailCall(callee, chain & ~HOPS, arguments);
  }

  /** The value of a call whose result may have been put off. */
  public static Object finish(Object result) {
    return result instanceof TailCall call ? call.run() : result;
  }

  private Object run() {
    Object result = this;
    while (result instanceof TailCall call) {
      result = call.callee.call(call.chain, call.arguments);
    }
    return result;
  }
}
