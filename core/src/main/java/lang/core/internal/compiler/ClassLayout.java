package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import lang.core.ir.Type;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * A generated class that holds data: a closure, a record, a cell, a frame, or a program's statics.
 */
final class ClassLayout {
  /** A larger layout becomes a chain of subclasses, so that none outgrows a class file. */
  static final int FIELDS_PER_CLASS = 1024;

  /** A field. Inference may widen its type until the code is emitted. */
  static final class Field {
    final ClassLayout layout;
    final int index;
    final String name;
    Type type;

    private Field(ClassLayout layout, int index, String name, Type type) {
      this.layout = layout;
      this.index = index;
      this.name = Names.plain(name) + "$" + index;
      this.type = type;
    }
  }

  final String name;
  final Class<?> base;
  final boolean isStatic;
  final List<Field> fields = new ArrayList<>();

  /**
   * False for a closure that is only ever called directly and captures nothing: null stands for it.
   */
  boolean hasInstances = true;

  Closure.@Nullable Info info;
  final List<Routine> entries = new ArrayList<>();

  /** The classes of a layout that outlives one program, by part; otherwise empty. */
  final List<Class<?>> defined = new ArrayList<>();

  ClassLayout(String name, Class<?> base, boolean isStatic) {
    this.name = name;
    this.base = base;
    this.isStatic = isStatic;
  }

  Field add(String field, Type type) {
    fields.add(new Field(this, fields.size(), field, type));
    return fields.get(fields.size() - 1);
  }

  int parts() {
    return Math.max(1, (fields.size() + FIELDS_PER_CLASS - 1) / FIELDS_PER_CLASS);
  }
}
