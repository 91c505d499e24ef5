package lang.core.internal.ir;

import lang.core.ir.Shape;

/** The back end's service that makes a shape's class, so that the IR need not know the back end. */
public interface RecordMaker {
  /** The generated class of a shape. */
  interface Records {
    Class<?> javaClass();

    Object read(Object instance, int field);

    void write(Object instance, int field, Object value);
  }

  Records make(Shape shape);
}
