package lang.core.internal.compiler.verify;

import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.ir.Children;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.GetField;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Is;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.SetField;
import lang.core.ir.Expr.Try;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Shape;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** The invariants of the IR, as code. Where a type is {@code REF}, the IR is trusted. */
public final class IrVerifier {
  private final Program program;
  private final String dialect;

  /** The function that declares each variable met so far. */
  private final Map<Var, Scope> declared = new HashMap<>();

  private final Set<Operation> checked = new HashSet<>();
  private Scope scope = new Scope();
  private @Nullable Span near;

  /** A function's body, or the program's. */
  private static final class Scope {
    final Set<Label> labels = new HashSet<>();

    /** The variables whose {@code Let} is still computing their value. */
    final Set<Var> unborn = new HashSet<>();

    boolean isOpen = true;
  }

  private IrVerifier(Program program, String dialect) {
    this.program = program;
    this.dialect = dialect;
  }

  public static void verify(Program program, String dialect) {
    IrVerifier verifier = new IrVerifier(program, dialect);
    verifier.require(
        program.callable().accepts(1), program.body(), "a program's callable takes one argument");
    verifier.visit(program.body());
  }

  /** Checks the expression, and yields its type as far as it is declared. */
  private Type visit(Expr expr) {
    if (expr instanceof Const constant) {
      Object value = constant.value();
      require(value != null, expr, "a constant is not null");
      return value instanceof Long
          ? Type.LONG
          : value instanceof Double ? Type.DOUBLE : value instanceof Boolean ? Type.BOOL : Type.REF;
    }
    if (expr instanceof Get get) {
      return use(get.variable(), expr);
    }
    if (expr instanceof Expr.IsSet test) {
      require(test.variable().cell() != null, expr, "only a persistent variable can be unset");
      return Type.BOOL;
    }
    if (expr instanceof Invoke invoke) {
      return invoke(invoke);
    }
    if (expr instanceof Block block) {
      Type type = Type.VOID;
      for (Expr step : block.steps()) {
        type = visit(step);
      }
      return type;
    }
    if (expr instanceof If branch) {
      expect(branch.condition(), Type.BOOL, expr);
      Type then = visit(branch.then());
      return then == visit(branch.otherwise()) ? then : Type.REF;
    }
    if (expr instanceof Let let) {
      return let(let);
    }
    if (expr instanceof Assign assign) {
      expect(assign.value(), use(assign.variable(), expr), expr);
      return Type.VOID;
    }
    if (expr instanceof Lambda lambda) {
      return function(lambda);
    }
    if (expr instanceof GetField get) {
      expect(get.record(), Type.REF, expr);
      return field(get.shape(), get.field(), expr);
    }
    if (expr instanceof SetField set) {
      expect(set.record(), Type.REF, expr);
      expect(set.value(), field(set.shape(), set.field(), expr), expr);
      return Type.VOID;
    }
    if (expr instanceof Expr.Construct construct) {
      construct(construct);
    }
    if (expr instanceof Expr.CopyWith copy) {
      requireKeys(copy.keys(), copy.values().size(), expr);
      require(!copy.keys().isEmpty(), expr, "a copy changes at least one key");
    }
    return control(expr);
  }

  private void construct(Expr.Construct construct) {
    int count = construct.values().isEmpty() ? construct.keys().size() : construct.values().size();
    requireKeys(construct.keys(), count, construct);
    require(
        Modifier.isPublic(construct.base().getModifiers())
            && Modifier.isAbstract(construct.base().getModifiers())
            && !construct.base().isInterface(),
        construct,
        "the base of a hidden class is a public abstract class");
  }

  private void requireKeys(List<Object> keys, int values, Expr place) {
    require(
        keys.size() == values && new HashSet<>(keys).size() == values,
        place,
        "each value has a key of its own");
    require(
        values <= Expr.Construct.MOST_KEYS,
        place,
        "a hidden class has at most " + Expr.Construct.MOST_KEYS + " keys");
  }

  private Type control(Expr expr) {
    if (expr instanceof Labeled labeled) {
      require(scope.labels.add(labeled.label()), expr, "a label is not used again inside itself");
    }
    if (expr instanceof Exit exit) {
      require(
          scope.labels.contains(exit.label()),
          expr,
          "an Exit is inside its Labeled, in the same function");
    }
    if (expr instanceof Try attempt) {
      visit(attempt.body());
      require(
          attempt.error().type() == Type.REF && attempt.error().cell() == null,
          expr,
          "an error's variable is a plain REF");
      declare(attempt.error(), expr);
      visit(attempt.handler());
      return Type.REF;
    }
    near = expr instanceof Call call ? call.span() : near;
    for (Expr child : Children.of(expr)) {
      visit(child);
    }
    if (expr instanceof Labeled labeled) {
      scope.labels.remove(labeled.label());
    }
    return expr instanceof Call call
        ? call.result()
        : expr instanceof Is
            ? Type.BOOL
            : expr instanceof Exit || expr instanceof Loop ? Type.NEVER : Type.REF;
  }

  private Type let(Let let) {
    Var variable = let.variable();
    declare(variable, let);
    if (let.value() != null) {
      scope.unborn.add(variable);
      expect(let.value(), variable.type(), let);
      scope.unborn.remove(variable);
    }
    return Type.VOID;
  }

  private Type function(Lambda lambda) {
    require(
        !program.tailCalls().coversAll() || lambda.result() == Type.REF,
        lambda,
        "a function yields REF where all tail calls are proper");
    Scope outer = scope;
    scope = new Scope();
    for (Var parameter : lambda.parameters()) {
      require(parameter.cell() == null, lambda, "a parameter is not persistent");
      declare(parameter, lambda);
    }
    Var self = lambda.self();
    boolean ownsSelf = self != null && declared.putIfAbsent(self, scope) == null;
    expect(lambda.body(), lambda.result(), lambda);
    if (ownsSelf) {
      declared.remove(self);
    }
    scope.isOpen = false;
    scope = outer;
    return Type.REF;
  }

  private Type invoke(Invoke invoke) {
    Operation operation = invoke.operation();
    near = invoke.span();
    if (checked.add(operation)) {
      String rule = Signatures.brokenRule(operation);
      require(rule.isEmpty(), invoke, rule);
    }
    require(
        operation.accepts(invoke.arguments().size()),
        invoke,
        "an operation gets its number of arguments");
    for (int i = 1; operation.remembers() && i < invoke.arguments().size(); i++) {
      require(
          invoke.arguments().get(i) instanceof Const,
          invoke,
          "a remembering operation takes only constants after its key");
    }
    Type[] types = new Type[invoke.arguments().size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = visit(invoke.arguments().get(i));
    }
    near = invoke.span();
    require(
        operation.isBuiltin() || Signatures.fits(operation, types),
        invoke,
        "an operation that is no built-in has an overload for its arguments' types");
    return Signatures.result(operation);
  }

  private void declare(Var variable, Expr place) {
    require(
        variable.type() != Type.VOID && variable.type() != Type.NEVER,
        place,
        "a variable has a type with values");
    Scope earlier = declared.put(variable, scope);
    // Functions side by side may share a parameter, since neither can see the other's.
    require(
        earlier == null || variable.cell() != null || (place instanceof Lambda && !earlier.isOpen),
        place,
        "a Var has one Let, or is one parameter");
  }

  private Type use(Var variable, Expr place) {
    if (variable.cell() == null) {
      Scope home = declared.get(variable);
      require(
          home != null && home.isOpen && !scope.unborn.contains(variable),
          place,
          "a variable is used after its Let, in that function or one inside it");
    }
    return variable.type();
  }

  private Type field(Shape shape, int index, Expr place) {
    require(index >= 0 && index < shape.fields().size(), place, "a field is one of its shape's");
    return shape.fields().get(index);
  }

  private void expect(Expr value, Type wanted, Expr user) {
    Type found = visit(value);
    if (wanted.isPrimitive() && found.isPrimitive() && found != wanted) {
      require(
          false, user, "a value has the type that is wanted, here " + wanted + " and not " + found);
    }
  }

  private void require(boolean holds, Expr node, String rule) {
    if (!holds) {
      throw new MalformedIr(dialect, describe(node), rule, near);
    }
  }

  private static String describe(Expr node) {
    String name =
        node instanceof Get get
            ? get.variable().name()
            : node instanceof Let let
                ? let.variable().name()
                : node instanceof Assign assign
                    ? assign.variable().name()
                    : node instanceof Exit exit
                        ? exit.label().name()
                        : node instanceof Labeled labeled
                            ? labeled.label().name()
                            : node instanceof Lambda lambda
                                ? lambda.name()
                                : node instanceof Invoke invoke ? invoke.operation().name() : "";
    return "`" + (node.getClass().getSimpleName() + " " + name).strip() + "`";
  }
}
