package lang.microru.runtime;

/** A closure whose type is empty. It stands for its result, and runs wherever that is needed. */
public abstract class Thunk extends MicroRuFunction {
  protected Thunk() {}

  public static Object force(Object value) {
    return value instanceof Thunk thunk ? finish(thunk.call0(0)) : value;
  }

  @Override
  public final Object call1(long chain, Object surplus) {
    return call0(chain);
  }
}
