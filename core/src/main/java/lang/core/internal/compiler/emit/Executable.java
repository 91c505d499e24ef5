package lang.core.internal.compiler.emit;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.ProgramLoader;

/** A compiled program. Each run loads its classes anew, so runs share no variables. */
public final class Executable {
  private final Map<String, ClassImage> images;
  private final Map<String, Class<?>> linked;
  private final Set<Class<?>> supplied;
  private final String mainClass;
  private final String mainMethod;

  Executable(
      Map<String, ClassImage> images,
      Map<String, Class<?>> linked,
      Set<Class<?>> supplied,
      String mainClass,
      String mainMethod) {
    this.images = images;
    this.linked = linked;
    this.supplied = supplied;
    this.mainClass = mainClass;
    this.mainMethod = mainMethod;
  }

  public Collection<ClassImage> classes() {
    return images.values();
  }

  /** {@code supplier} gives the run's context, token and services, by their classes. */
  public ProgramLoader load(String name, Function<Class<?>, Object> supplier) {
    // A service that fails to start must not do so inside a class initialiser.
    for (Class<?> type : supplied) {
      Object unused = supplier.apply(type);
    }
    return new ProgramLoader(name, images, linked, supplier);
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
