package lang.core.internal.compiler.emit;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.ir.Type;

/**
 * The class of a {@link lang.core.ir.Shape}. It has a loader of its own, since REPL entries share
 * it.
 */
public final class RecordClass {
  private static final AtomicLong SERIAL = new AtomicLong();

  public final ClassLayout layout;

  public RecordClass(String name, List<Type> fields) {
    layout = new ClassLayout(name, Object.class, false);
    for (Type type : fields) {
      layout.add("field", type);
    }
    // Two shapes of one name can meet in one program, so a serial number tells their classes apart.
    layout.defined.addAll(new Linker(name).define(layout, "record" + SERIAL.incrementAndGet()));
  }

  public Class<?> javaClass() {
    return layout.defined.get(layout.defined.size() - 1);
  }

  public Object read(Object instance, int index) {
    try {
      return layout
          .defined
          .get(index / ClassLayout.FIELDS_PER_CLASS)
          .getField(layout.fields.get(index).name)
          .get(instance);
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }
}
