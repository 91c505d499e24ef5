package lang.core.internal.compiler.emit;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.runtime.Assumption;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.runtime.Context;

/** A compiled program. Each run loads its classes anew, so runs share no variables. */
public final class Executable {
  private final Map<String, ClassImage> images;
  private final Map<String, Class<?>> linked;
  private final Set<Class<?>> supplied;
  private final String mainClass;
  private final String mainMethod;
  private final Assumption[] assumptions;

  Executable(
      Map<String, ClassImage> images,
      Map<String, Class<?>> linked,
      Set<Class<?>> supplied,
      String mainClass,
      String mainMethod,
      List<Assumption> assumptions) {
    this.assumptions = assumptions.toArray(new Assumption[0]);
    this.images = images;
    this.linked = linked;
    this.supplied = supplied;
    this.mainClass = mainClass;
    this.mainMethod = mainMethod;
  }

  /** Whether the session's variables are still as the code was compiled for. */
  public boolean isCurrent() {
    for (Assumption assumption : assumptions) {
      if (!assumption.holds()) {
        return false;
      }
    }
    return true;
  }

  public Collection<ClassImage> classes() {
    return images.values();
  }

  public ProgramLoader load(String name, Context context) {
    // A service that fails to start must not do so inside a class initialiser.
    for (Class<?> type : supplied) {
      context.supply(type);
    }
    return new ProgramLoader(name, images, linked, context::supply);
  }

  /** The method that runs the program and yields its value. */
  public Method main(ProgramLoader loader) {
    try {
      Method main = loader.loadClass(mainClass).getMethod(mainMethod);
      main.setAccessible(true);
      return main;
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }
}
