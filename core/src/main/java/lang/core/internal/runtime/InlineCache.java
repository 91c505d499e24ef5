package lang.core.internal.runtime;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A polymorphic inline cache: the call site of a {@linkplain Operation#remembering remembering}
 * operation. It is a chain of identity tests, one for each key that it has met, and each yields
 * that key's answer as a constant. A key that fails them all is looked up, and added to the chain.
 */
public final class InlineCache extends MutableCallSite {

  private static final MethodHandle LEARN =
      find("learn", Object.class, InlineCache.class, Object[].class);
  private static final MethodHandle SAME = find("same", boolean.class, Object.class, Object.class);

  private final MethodHandle lookUp;

  /** A site that meets more keys than this is megamorphic, and looks the others up each time. */
  private final int mostKeys;

  private final List<Map.Entry<Object, Object>> answers = new ArrayList<>();

  private InlineCache(MethodHandle lookUp, int mostKeys) {
    super(lookUp.type());
    this.mostKeys = mostKeys;
    this.lookUp = lookUp;
    relink();
  }

  /** Called by the JVM for each site, when it first runs. */
  public static CallSite bootstrap(
      MethodHandles.Lookup caller,
      String name,
      MethodType type,
      MethodHandle lookUp,
      int mostKeys) {
    return new InlineCache(lookUp, mostKeys);
  }

  public static boolean same(Object a, Object b) {
    return a == b;
  }

  public static Object learn(InlineCache site, Object[] arguments) throws Throwable {
    Object answer = site.lookUp.invokeWithArguments(arguments);
    synchronized (site) {
      site.answers.add(Map.entry(arguments[0], answer));
      site.relink();
    }
    return answer;
  }

  private void relink() {
    MethodType type = type();
    MethodHandle chain =
        answers.size() >= mostKeys
            ? lookUp
            : LEARN.bindTo(this).asCollector(Object[].class, type.parameterCount()).asType(type);
    for (int i = answers.size() - 1; i >= 0; i--) {
      MethodHandle test =
          SAME.bindTo(answers.get(i).getKey())
              .asType(MethodType.methodType(boolean.class, type.parameterType(0)));
      MethodHandle answer = MethodHandles.constant(type.returnType(), answers.get(i).getValue());
      chain =
          MethodHandles.guardWithTest(
              test, MethodHandles.dropArguments(answer, 0, type.parameterList()), chain);
    }
    setTarget(chain);
  }

  private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(InlineCache.class, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError(name, impossible);
    }
  }
}
