package lang.core.internal.runtime;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a routine has ended up, for code that must call it from Java. The linker fills it in. */
public final class RoutineAddress {
  private String owner = "";
  private String name = "";
  private @Nullable Method method;

  public void set(String className, String methodName) {
    owner = className;
    name = methodName;
  }

  /** The routine's method. A program that has such an address is loaded only once. */
  Method find(ClassLoader loader) {
    try {
      if (method == null) {
        method =
            Arrays.stream(loader.loadClass(owner).getMethods())
                .filter(found -> found.getName().equals(name))
                .findFirst()
                .orElseThrow();
      }
      return method;
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
