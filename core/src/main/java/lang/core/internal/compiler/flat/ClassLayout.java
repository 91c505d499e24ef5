package lang.core.internal.compiler.flat;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.runtime.FunctionIr;
import lang.core.ir.Shape;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * A generated class that holds data: a closure, a record, a hidden class, a cell, a frame, or a
 * program's statics.
 */
public final class ClassLayout {
  /** A larger layout becomes a chain of subclasses, so that none outgrows a class file. */
  public static final int FIELDS_PER_CLASS = 1024;

  /** A field. Inference may widen its type until the code is emitted. */
  public static final class Field {
    public final ClassLayout layout;
    public final int index;
    public final String name;
    public JvmType type;

    /** The class that the JVM is told a reference has. */
    public Class<?> declaredClass = Object.class;

    /** False for a field that keeps the value that it is first given. */
    public boolean isReassigned = true;

    /**
     * Whether it holds a closure that is called directly, so that little is gained from its value.
     */
    public boolean holdsKnownFunction;

    /**
     * Set for a static final field, which takes the value of that other static as its class is
     * initialised.
     */
    public @Nullable Field initialisedFrom;

    private Field(ClassLayout layout, int index, String name, JvmType type) {
      this.layout = layout;
      this.index = index;
      this.name = JvmNames.plain(name) + "$" + index;
      this.type = type;
    }
  }

  public final String name;
  public final Class<?> base;
  public final boolean isStatic;
  public final List<Field> fields = new ArrayList<>();

  /**
   * False for a closure that is only ever called directly and captures nothing: null stands for it.
   */
  public boolean hasInstances = true;

  /** The generated class that this one extends, if it does not extend {@code base} itself. */
  public @Nullable ClassLayout parent;

  /** Set if this is the layout of a hidden class. */
  public @Nullable HiddenClass hiddenClass;

  public Closure.@Nullable Info info;
  public @Nullable FunctionIr ir;

  /** The instance methods. */
  public final List<Routine> methods = new ArrayList<>();

  /** The classes of a layout that outlives one program, by part; otherwise empty. */
  public final List<Class<?>> defined = new ArrayList<>();

  public ClassLayout(String name, Class<?> base, boolean isStatic) {
    this.name = name;
    this.base = base;
    this.isStatic = isStatic;
  }

  public Field add(String field, JvmType type) {
    fields.add(new Field(this, fields.size(), field, type));
    return fields.get(fields.size() - 1);
  }

  public int parts() {
    return Math.max(1, (fields.size() + FIELDS_PER_CLASS - 1) / FIELDS_PER_CLASS);
  }

  /** The layout of a shape's records, before they have a class. */
  public static ClassLayout toDefine(Shape shape) {
    ClassLayout layout = new ClassLayout(shape.name(), Object.class, false);
    for (int i = 0; i < shape.fields().size(); i++) {
      layout.add("field", JvmType.of(shape.fields().get(i))).declaredClass = shape.classOf(i);
    }
    return layout;
  }

  /** The layout of a shape's records, with the classes that all programs share. */
  public static ClassLayout of(Shape shape) {
    ClassLayout layout = toDefine(shape);
    for (Class<?> part = shape.javaClass(); part != Object.class; part = part.getSuperclass()) {
      layout.defined.add(0, part);
    }
    return layout;
  }
}
