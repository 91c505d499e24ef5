package lang.core.internal.compiler.infer;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The inferred kind of one variable, result or label: the join of everything that flows into it. It
 * only ever widens, and then the specializations that have read it are translated again.
 */
final class TypeVariable {
  private final boolean fixed;
  private final Set<Specialization> readers = new LinkedHashSet<>();
  private ValueKind kind;

  TypeVariable(ValueKind kind, boolean fixed) {
    this.kind = kind;
    this.fixed = fixed;
  }

  ValueKind read(Specialization reader) {
    if (!fixed) {
      if (!reader.precision.keeps(kind)) {
        become(ValueKind.ANY);
      }
      readers.add(reader);
    }
    return kind;
  }

  /** Lets {@code value} flow in, and yields the kind that {@code writer} must convert it to. */
  ValueKind widen(ValueKind value, Specialization writer) {
    if (!fixed) {
      become(kind.join(value));
    }
    return read(writer);
  }

  private void become(ValueKind wider) {
    if (wider != kind) {
      kind = wider;
      for (Specialization reader : readers) {
        reader.invalidate();
      }
    }
  }
}
