package lang.core.ir;

import java.util.List;
import lang.core.internal.Internal;
import lang.core.internal.compiler.emit.RecordClass;
import org.jspecify.annotations.Nullable;

/**
 * A record type with unboxed fields. Each shape becomes a class, shared by the programs that use
 * it.
 */
public final class Shape {
  private final String name;
  private final List<Type> fields;
  private @Nullable RecordClass generated;

  public Shape(String name, List<Type> fields) {
    this.name = name;
    this.fields = List.copyOf(fields);
  }

  public String name() {
    return name;
  }

  public List<Type> fields() {
    return fields;
  }

  /** The class of the records, for arrays that hold nothing else. */
  public Class<?> javaClass() {
    return generated().javaClass();
  }

  /** Reads a field from Java, as a printer must. Compiled code does not come this way. */
  public Object read(Object instance, int field) {
    return generated().read(instance, field);
  }

  /** The compiler's view of the shape. */
  @Internal
  public synchronized RecordClass generated() {
    if (generated == null) {
      generated = new RecordClass(name, fields);
    }
    return generated;
  }
}
