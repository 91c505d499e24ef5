package lang.core.internal.compiler.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Expr;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/** What the compiler knows of one function literal, whichever arguments it gets. */
final class FunctionPlan {

  final Expr.Lambda lambda;
  final @Nullable FunctionPlan parent;
  final ClassLayout layout;

  /** The kind of a value that is known to be a closure of this function. */
  final ValueKind kind;

  /** The same, or else nil or a boolean. */
  final ValueKind optionalKind = ValueKind.optional(this);

  /** The outer variables that the closure holds. */
  final Map<Var, ClassLayout.Field> captured = new LinkedHashMap<>();

  private final Map<List<ValueKind>, Specialization> general = new HashMap<>();
  private final Map<List<ValueKind>, Specialization> speculative = new HashMap<>();

  /** The variables that its body declares. */
  final List<Var> locals = new ArrayList<>();

  /** Found when the function is first translated. */
  @Nullable Webs webs;

  boolean usesSelf;

  /** Whether it, or a function inside it, uses a variable in a static field of this program. */
  boolean usesStatics;

  /** Whether it takes its arguments in one array. */
  final boolean isWide;

  /** The number of expressions in its own body. */
  int size;

  /** The same, with those of the functions inside it. */
  int totalSize;

  /**
   * What unknown callers reach, the general entry first; empty for as long as every call is known.
   */
  final List<Specialization> entries = new ArrayList<>();

  FunctionPlan(Expr.Lambda lambda, @Nullable FunctionPlan parent, int mostParameters) {
    this.isWide = lambda.parameters().size() > mostParameters;
    this.lambda = lambda;
    this.parent = parent;
    this.layout = new ClassLayout(lambda.name(), lambda.kind(), false);
    this.kind = new ValueKind(JvmType.REF, this);
    layout.hasInstances = false;
    layout.info = new Closure.Info(lambda.name(), lambda.parameters().size(), lambda.tag());
  }

  Map<List<ValueKind>, Specialization> specializations(boolean speculates) {
    return speculates ? speculative : general;
  }

  /** Adds a captured variable, and tells whether it is new. */
  boolean capture(Var variable) {
    if (captured.containsKey(variable)) {
      return false;
    }
    captured.put(variable, layout.add(variable.name(), JvmType.REF));
    layout.hasInstances = true;
    return true;
  }

  /** Whether the routines take the closure as their first parameter. */
  boolean needsClosure() {
    return usesSelf || !captured.isEmpty();
  }

  /** Whether the function declares a type for a parameter or for its result. */
  boolean isTyped() {
    boolean isTyped = lambda.result() != Type.REF;
    for (Var parameter : lambda.parameters()) {
      isTyped |= parameter.type() != Type.REF;
    }
    return isTyped;
  }
}
