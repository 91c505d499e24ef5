package lang.core.ir;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import lang.core.internal.ir.RecordMaker;
import org.jspecify.annotations.Nullable;

/**
 * A record type with unboxed fields. Each shape becomes a class, shared by the programs that use
 * it.
 */
public final class Shape {
  private final String name;
  private final List<Type> fields;
  private final Map<Integer, Class<?>> classes;
  private RecordMaker.@Nullable Records generated;

  /** A kind of record, with the type of each field. */
  public Shape(String name, List<Type> fields) {
    this(name, fields, Map.of());
  }

  /**
   * The same, where the {@code REF} fields at some indexes only ever hold one class. That saves a
   * cast at each read.
   */
  public Shape(String name, List<Type> fields, Map<Integer, Class<?>> classes) {
    this.name = name;
    this.fields = List.copyOf(fields);
    this.classes = Map.copyOf(classes);
  }

  /** The class of what the {@code REF} field at this index holds. */
  public Class<?> classOf(int field) {
    return classes.getOrDefault(field, Object.class);
  }

  /** What dumps call it. */
  public String name() {
    return name;
  }

  /** The type of each field, by index. */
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

  /** Writes a field from Java, as a debugger must. */
  public void write(Object instance, int field, Object value) {
    generated().write(instance, field, value);
  }

  private synchronized RecordMaker.Records generated() {
    if (generated == null) {
      generated =
          ServiceLoader.load(RecordMaker.class, Shape.class.getClassLoader())
              .iterator()
              .next()
              .make(this);
    }
    return generated;
  }
}
