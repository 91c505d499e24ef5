package lang.microen.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import lang.core.ir.Shape;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.symbol.Members;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** A type of Micro-EN. Its text is the type as a program writes it. */
public sealed interface StaticType extends Members {
  /**
   * The types that have no parts. {@code UNKNOWN} follows an error, and fits everywhere so as to
   * cause no more.
   */
  enum Basic implements StaticType {
    NUMBER,
    STRING,
    BOOL,
    NONE,
    /** What a foreign function takes where it declares no type. */
    ANY,
    /** The same, for a parameter that may be left out. */
    OPTIONAL,
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record ArrayType(long size, StaticType element) implements StaticType {
    /** The Java class of the elements. A precise one saves a cast at each read. */
    public Class<?> elementClass() {
      Class<?> precise =
          element instanceof ArrayType inner
              ? inner.elementClass().arrayType()
              : element instanceof StructType struct
                  ? struct.shape().javaClass()
                  : element == Basic.NUMBER
                      ? long.class
                      : element == Basic.BOOL ? boolean.class : Object.class;
      // The JVM's arrays have at most 255 dimensions.
      return precise.getName().lastIndexOf('[') < 200 ? precise : Object.class;
    }

    @Override
    public String toString() {
      return "[" + size + "]" + element;
    }
  }

  /**
   * A {@code bare} type takes any arguments; its parameters are those of the variable's
   * initialiser.
   */
  record FunctionType(List<StaticType> parameters, StaticType result, boolean bare)
      implements StaticType {
    /** Whether this function's parameters are the first of {@code arguments}, or all of them. */
    public boolean takesFirstOf(List<StaticType> arguments) {
      boolean fits = parameters.size() <= arguments.size();
      for (int i = 0; fits && i < parameters.size(); i++) {
        fits = parameters.get(i).matches(arguments.get(i));
      }
      return fits;
    }

    /** How many of the parameters a call with so many arguments must give. */
    public int needed(int given) {
      return given < parameters.size() && parameters.get(given) == Basic.OPTIONAL
          ? given
          : parameters.size();
    }

    public boolean takes(List<StaticType> arguments) {
      return parameters.size() == arguments.size() && takesFirstOf(arguments);
    }

    @Override
    public String toString() {
      StringJoiner text =
          new StringJoiner(", ", "func (", result == Basic.NONE ? ")" : ") " + result);
      for (StaticType parameter : parameters) {
        text.add(parameter.toString());
      }
      return bare ? "func" : text.toString();
    }
  }

  /** A field of a structure, with its place in the record; or a method, whose index is -1. */
  record Member(StructType owner, Symbol symbol, StaticType type, int index) {}

  /** A structure. It is one type with each definition, and gains members while that is checked. */
  final class StructType implements StaticType {

    private static final AtomicLong DEFINED = new AtomicLong();

    private final long serial = DEFINED.incrementAndGet();
    private final String name;
    private final @Nullable StructType outer;
    private final Var constructor;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final List<Member> fields = new ArrayList<>();
    private @Nullable Shape shape;

    /** {@code outer} is the structure that this one is a member of. */
    public StructType(String name, @Nullable StructType outer, Var constructor) {
      this.name = name;
      this.outer = outer;
      this.constructor = constructor;
    }

    public Member add(Symbol symbol, StaticType type, boolean isField) {
      Member member = new Member(this, symbol, type, isField ? fields.size() : -1);
      members.put(symbol.name(), member);
      if (isField) {
        fields.add(member);
      }
      return member;
    }

    public boolean isEarlierThan(StructType other) {
      return serial < other.serial;
    }

    public Map<String, Member> members() {
      return members;
    }

    public List<Member> fields() {
      return fields;
    }

    public @Nullable StructType outer() {
      return outer;
    }

    public Var constructor() {
      return constructor;
    }

    /** The record: the fields, and then the instance of the outer structure if there is one. */
    public Shape shape() {
      if (shape == null) {
        List<Type> types = new ArrayList<>();
        Map<Integer, Class<?>> classes = new HashMap<>();
        for (Member field : fields) {
          if (field.type().isAggregate()) {
            classes.put(types.size(), new ArrayType(0, field.type()).elementClass());
          }
          types.add(field.type().representation());
        }
        if (outer != null) {
          types.add(Type.REF);
        }
        shape = new Shape(name, types, classes);
      }
      return shape;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  default boolean matches(StaticType other) {
    if (this instanceof ArrayType a && other instanceof ArrayType b) {
      return a.size() == b.size() && a.element().matches(b.element());
    }
    if (this instanceof FunctionType a && other instanceof FunctionType b) {
      return a.bare() == b.bare()
          && a.result().matches(b.result())
          && (a.bare() || a.takes(b.parameters()));
    }
    return this == other
        || ((this == Basic.ANY || this == Basic.OPTIONAL) && other != Basic.NONE)
        || this == Basic.UNKNOWN
        || other == Basic.UNKNOWN;
  }

  /** Whether values of the type have storage that assignment shares. */
  default boolean isAggregate() {
    return this instanceof ArrayType || this instanceof StructType;
  }

  /** The type as messages name it, such as {@code array [5]number}. */
  default String describe() {
    return (this instanceof ArrayType ? "array " : this instanceof StructType ? "struct " : "")
        + this;
  }

  default Type representation() {
    return this == Basic.NUMBER
        ? Type.LONG
        : this == Basic.BOOL ? Type.BOOL : this == Basic.NONE ? Type.VOID : Type.REF;
  }

  @Override
  default List<Symbol> symbols() {
    return this instanceof StructType struct
        ? struct.members().values().stream().map(Member::symbol).toList()
        : List.of();
  }

  @Override
  default @Nullable Members after(String opener) {
    StaticType inner =
        opener.equals("[") && this instanceof ArrayType array
            ? array.element()
            : opener.equals("(") && this instanceof FunctionType function
                ? function.result()
                : Basic.UNKNOWN;
    return inner == Basic.UNKNOWN ? null : inner;
  }
}
