package lang.core.internal.compiler.emit;

import java.util.concurrent.atomic.AtomicLong;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.ir.RecordMaker;
import lang.core.ir.Shape;

/**
 * The class of a {@link lang.core.ir.Shape}. It has a loader of its own, since REPL entries share
 * it.
 */
public final class RecordClass implements RecordMaker.Records {
  private static final AtomicLong SERIAL = new AtomicLong();

  /** The service through which a shape gets its class. */
  public static final class Maker implements RecordMaker {
    @Override
    public RecordMaker.Records make(Shape shape) {
      return new RecordClass(shape);
    }
  }

  private final ClassLayout layout;

  private RecordClass(Shape shape) {
    layout = ClassLayout.toDefine(shape);
    // Two shapes of one name can meet in one program, so a serial number tells their classes apart.
    layout.defined.addAll(
        new Linker(shape.name(), 0, 0, Origins.NONE)
            .define(layout, "record" + SERIAL.incrementAndGet()));
  }

  @Override
  public Class<?> javaClass() {
    return layout.defined.get(layout.defined.size() - 1);
  }

  @Override
  public Object read(Object instance, int index) {
    try {
      return fieldAt(index).get(instance);
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }

  @Override
  public void write(Object instance, int index, Object value) {
    try {
      fieldAt(index).set(instance, value);
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }

  private java.lang.reflect.Field fieldAt(int index) throws NoSuchFieldException {
    return layout
        .defined
        .get(index / ClassLayout.FIELDS_PER_CLASS)
        .getField(layout.fields.get(index).name);
  }
}
