package lang.core.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import lang.core.internal.runtime.ClassImage.Supplied;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/** Holds the classes of one run of one program. When it is unreachable, they are unloaded. */
public final class ProgramLoader extends ClassLoader {
  /**
   * One for all programs. Starting a thread compares each domain on the stack with every other, and
   * a chain of loaded files would bring thousands.
   */
  private static final ProtectionDomain DOMAIN = new ProtectionDomain(null, null);

  private final Map<String, ClassImage> images;
  private final Map<String, Class<?>> linked;
  private final Function<Class<?>, Object> supplier;

  /**
   * {@code linked} holds each outside class that the images name, whichever loader it came from.
   */
  public ProgramLoader(
      String name,
      Map<String, ClassImage> images,
      Map<String, Class<?>> linked,
      Function<Class<?>, Object> supplier) {
    super(name, ProgramLoader.class.getClassLoader());
    this.images = images;
    this.linked = linked;
    this.supplier = supplier;
  }

  /** Called by a generated class's initialiser. */
  public static Object[] constants(Class<?> generated) {
    ProgramLoader loader = (ProgramLoader) generated.getClassLoader();
    Object[] constants = loader.image(generated.getName()).constants().toArray();
    for (int i = 0; i < constants.length; i++) {
      if (constants[i] instanceof Supplied supplied) {
        constants[i] = loader.supplier.apply(supplied.type());
      }
    }
    return constants;
  }

  /** The name, arity and tag of the function literal that a generated closure class stands for. */
  public static Closure.Info infoOf(Class<?> generated) {
    return requireNonNull(
        ((ProgramLoader) generated.getClassLoader()).image(generated.getName()).info());
  }

  /** The calls in a generated method, by their offset in its bytecode. */
  public NavigableMap<Integer, Site> sitesOf(String className, String method) {
    return image(className).sites().getOrDefault(method, Collections.emptyNavigableMap());
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    ClassImage image = images.get(name);
    Class<?> known = image == null ? linked.get(name) : findLoadedClass(name);
    if (known != null) {
      return known;
    }
    return image == null
        ? super.loadClass(name, resolve)
        : defineClass(name, image.bytes(), 0, image.bytes().length, DOMAIN);
  }

  @Nullable FunctionIr irOf(Class<?> generated) {
    return image(generated.getName()).ir();
  }

  private ClassImage image(String className) {
    return requireNonNull(images.get(className));
  }
}
