package lang.microen.runtime;

import java.util.AbstractList;
import java.util.List;
import lang.core.runtime.Closure;
import lang.core.value.Quoting;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.StructType;

/** A value with its static type, for what must look inside it. */
public record TypedValue(StaticType type, Object value) {
  public static Object of(StaticType type, Object value) {
    return new TypedValue(type, value);
  }

  /** The elements of an array, or the fields of a structure. */
  List<TypedValue> parts() {
    return new AbstractList<>() {
      @Override
      public TypedValue get(int index) {
        return type instanceof StructType struct
            ? field(struct, index)
            : new TypedValue(
                ((ArrayType) type).element(), java.lang.reflect.Array.get(value, index));
      }

      @Override
      public int size() {
        return type instanceof StructType struct
            ? struct.fields().size()
            : type instanceof ArrayType array ? (int) array.size() : 0;
      }
    };
  }

  /** A debugger can see a structure before all its initialisers have run. */
  private TypedValue field(StructType struct, int index) {
    Object held = struct.shape().read(value, index);
    return held == null
        ? new TypedValue(StaticType.Basic.UNKNOWN, "?")
        : new TypedValue(struct.fields().get(index).type(), held);
  }

  /** Appends the value as {@code println} writes it, or with its strings quoted. */
  StringBuilder write(StringBuilder text, boolean quoted) {
    if (type instanceof FunctionType function) {
      return text.append(function.bare() && value instanceof Closure ? value : type);
    }
    if (!type.isAggregate()) {
      return text.append(
          quoted && value instanceof String string ? Quoting.SOURCE.quote(string) : value);
    }
    text.append(type instanceof StructType ? type + "{" : "[");
    List<TypedValue> parts = parts();
    for (int i = 0; i < parts.size(); i++) {
      text.append(i > 0 ? ", " : "")
          .append(
              type instanceof StructType struct
                  ? struct.fields().get(i).symbol().name() + ": "
                  : "");
      parts.get(i).write(text, quoted);
    }
    return text.append(type instanceof StructType ? '}' : ']');
  }

  @Override
  public String toString() {
    return write(new StringBuilder(), false).toString();
  }
}
