package lang.core.internal.compiler;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.Instruction.CallClosure;
import lang.core.internal.compiler.Instruction.CallRoutine;
import lang.core.internal.compiler.Instruction.CallUnboxed;
import lang.core.internal.compiler.Instruction.Compare;
import lang.core.internal.compiler.Node.Apply;
import lang.core.internal.compiler.Node.Branch;
import lang.core.internal.compiler.Node.Load;
import lang.core.internal.compiler.Node.Local;
import lang.core.internal.compiler.Node.Store;
import lang.core.internal.runtime.Intrinsics;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Translates the calls in one version: direct where the callee is known, and with the best
 * overload.
 */
final class Calls {
  private static final Operation INSTANCE = Operation.of(Intrinsics.class, "instance");
  private static final Map<Type, Operation> UNBOX =
      Map.of(
          Type.LONG, Operation.of(Intrinsics.class, "toLong"),
          Type.DOUBLE, Operation.of(Intrinsics.class, "toDouble"),
          Type.BOOL, Operation.of(Intrinsics.class, "toBoolean"));

  private final Specializer specializer;
  private final Version version;

  Calls(Specializer specializer, Version version) {
    this.specializer = specializer;
    this.version = version;
  }

  /** A call whose callee and arguments are {@code operands}. */
  Typed call(Expr.Call call, List<Typed> operands, boolean isResult) {
    Typed callee = operands.get(0);
    List<Typed> arguments = operands.subList(1, operands.size());
    Site site = site(call.span(), null);
    boolean callsSelf =
        call.callee() instanceof Expr.Get get && get.variable() == version.function.lambda.self();
    boolean anyTail = specializer.program.tailCalls() != Program.TailCalls.SELF;
    FunctionPlan function = callee.kind().function;
    Typed result =
        function != null && function.lambda.parameters().size() == arguments.size()
            ? direct(function, callee.node(), arguments, isResult && (anyTail || callsSelf), site)
            : !anyTail && isOnIntegers(call, arguments)
                ? unboxed(callee, arguments, site)
                : unknown(callee, arguments, isResult && anyTail, site);
    return call.result() == Type.REF
        ? result
        : Typed.of(specializer.convert(result, Kind.of(call.result())));
  }

  /** Fills in an entry of a closure class, which passes its arguments on to the general version. */
  void entry() {
    FunctionPlan function = version.function;
    Type type = version.routine.result;
    int arity = function.lambda.parameters().size();
    List<Local> parameters = new ArrayList<>(List.of(new Local(Type.REF)));
    if (type == Type.REF) {
      parameters.add(new Local(Type.LONG));
    }
    List<Typed> arguments = new ArrayList<>();
    boolean wide = arity > Closure.MAX_DIRECT_ARITY;
    for (int i = 0; i < arity; i++) {
      if (!wide || i == 0) {
        parameters.add(new Local(type));
      }
      Node last = new Load(parameters.get(parameters.size() - 1));
      arguments.add(Typed.of(wide ? Nodes.item(last, i) : last));
    }
    version.routine.parameters = parameters;
    version.routine.body =
        specializer.convert(
            direct(function, new Load(parameters.get(0)), arguments, type == Type.REF, null),
            Kind.of(type));
  }

  Typed invoke(Operation operation, List<Typed> arguments, Span span) {
    Method method = Overloads.choose(operation, arguments);
    Site site = site(span, operation.isBuiltin() ? operation.name() : null);
    Class<?>[] types = method.getParameterTypes();
    int supplied = types.length - arguments.size();
    List<Node> steps = new ArrayList<>();
    List<Node> operands = new ArrayList<>();
    // Every argument has its effects before any is found to be of the wrong type.
    boolean savesFirst =
        operation.isBuiltin() && arguments.size() > 1 && Overloads.needsCheck(method, arguments);
    for (int i = 0; i < types.length; i++) {
      if (i < supplied) {
        operands.add(specializer.supplied(types[i]));
        continue;
      }
      Typed argument =
          savesFirst ? saved(arguments.get(i - supplied), steps) : arguments.get(i - supplied);
      boolean checked = operation.isBuiltin() && Overloads.needsCheck(types[i], argument.kind());
      operands.add(
          checked
              ? checked(argument, types[i], site)
              : specializer.convert(argument, Kind.of(Nodes.typeOf(types[i]))));
    }
    Compare compare = specializer.optimises ? Idioms.comparison(method) : null;
    steps.add(
        compare == null
            ? Nodes.call(method, site, operands)
            : new Branch(
                new Apply(compare, operands, Type.BOOL),
                Nodes.constant(true),
                Nodes.constant(false),
                Type.BOOL));
    return Typed.of(Nodes.sequence(steps));
  }

  private Typed direct(
      FunctionPlan function,
      Node closure,
      List<Typed> arguments,
      boolean tail,
      @Nullable Site site) {
    List<Kind> kinds = new ArrayList<>();
    for (Typed argument : arguments) {
      kinds.add(argument.kind());
    }
    Version target = specializer.version(function, kinds);
    version.callees.add(target);
    List<Node> operands = new ArrayList<>();
    for (Typed argument : arguments) {
      operands.add(
          specializer.convert(
              argument, function.isWide() ? Kind.ANY : target.parameters.get(operands.size())));
    }
    if (function.isWide()) {
      operands = new ArrayList<>(List.of(Nodes.array(operands)));
    }
    if (function.needsClosure()) {
      operands.add(0, closure);
    }
    Kind result = target.result.read(version);
    Node call = new Apply(new CallRoutine(target.routine, tail, site), operands, result.type);
    return new Typed(function.needsClosure() ? call : Nodes.after(closure, call), result);
  }

  private Typed unknown(Typed callee, List<Typed> arguments, boolean tail, Site site) {
    List<Node> boxed = new ArrayList<>();
    for (Typed argument : arguments) {
      boxed.add(specializer.convert(argument, Kind.ANY));
    }
    boolean wide = arguments.size() > Closure.MAX_DIRECT_ARITY;
    List<Node> operands = new ArrayList<>();
    operands.add(callable(callee, site));
    operands.addAll(wide ? List.of(Nodes.array(boxed)) : boxed);
    return Typed.of(new Apply(new CallClosure(wide, tail, site), operands, Type.REF));
  }

  private Typed unboxed(Typed callee, List<Typed> arguments, Site site) {
    List<Node> operands = new ArrayList<>(List.of(callable(callee, site)));
    for (Typed argument : arguments) {
      operands.add(argument.node());
    }
    return Typed.of(new Apply(new CallUnboxed(site), operands, Type.LONG));
  }

  private Node callable(Typed callee, Site site) {
    return invoke(specializer.program.callable(), List.of(callee), site.span()).node();
  }

  private static boolean isOnIntegers(Expr.Call call, List<Typed> arguments) {
    return call.result() == Type.LONG
        && arguments.size() <= Closure.MAX_UNBOXED_ARITY
        && arguments.stream().allMatch(argument -> argument.kind().type == Type.LONG);
  }

  private Node checked(Typed argument, Class<?> type, Site site) {
    Node boxed = specializer.convert(argument, Kind.ANY);
    Operation unbox = UNBOX.get(Nodes.typeOf(type));
    return unbox != null
        ? Nodes.call(unbox.general(), site, List.of(boxed))
        : Nodes.call(INSTANCE.general(), site, List.of(boxed, Nodes.constant(type)));
  }

  private static Typed saved(Typed value, List<Node> steps) {
    if (Nodes.valueOf(value.node()) != null) {
      return value;
    }
    Local local = new Local(value.kind().type);
    steps.add(new Store(local, value.node()));
    return new Typed(new Load(local), value.kind());
  }

  private Site site(Span span, @Nullable String builtin) {
    return new Site(span, version.function.lambda.name(), builtin);
  }
}
