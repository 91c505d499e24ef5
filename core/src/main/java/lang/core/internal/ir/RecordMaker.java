package lang.core.internal.ir;

import lang.core.ir.Shape;

/**
 * Generates the JVM class of a {@link Shape}. The back end implements this interface, so that the
 * IR can ask for such a class without depending on the compiler.
 */
public interface RecordMaker {
  /** The generated class of a shape. */
  interface Records {
    Class<?> javaClass();

    Object read(Object instance, int field);

    void write(Object instance, int field, Object value);
  }

  Records make(Shape shape);
}
