package lang.core.internal.compiler.infer;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.CallUnboxed;
import lang.core.internal.compiler.flat.JvmType;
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
 * Translates the calls in one specialization: direct where the callee is known, and with the best
 * overload.
 */
final class CallTranslator {
  private static final Operation INSTANCE = Operation.of(Intrinsics.class, "instance");
  private static final Map<JvmType, Operation> UNBOX =
      Map.of(
          JvmType.LONG, Operation.of(Intrinsics.class, "toLong"),
          JvmType.DOUBLE, Operation.of(Intrinsics.class, "toDouble"),
          JvmType.BOOL, Operation.of(Intrinsics.class, "toBoolean"));

  private final Specializer specializer;
  private final Specialization specialization;

  CallTranslator(Specializer specializer, Specialization specialization) {
    this.specializer = specializer;
    this.specialization = specialization;
  }

  /** A call whose callee and arguments are {@code operands}. */
  Inferred call(Expr.Call call, List<Inferred> operands, boolean isResult) {
    Inferred callee = operands.get(0);
    List<Inferred> arguments = operands.subList(1, operands.size());
    Site site = site(call.span(), null);
    Program.TailCalls rule = specializer.program.tailCalls();
    boolean callsSelf =
        rule != Program.TailCalls.NONE
            && call.callee() instanceof Expr.Get get
            && Objects.equals(get.variable(), specialization.function.lambda.self());
    boolean anyTail = rule.coversAll();
    FunctionPlan function = callee.kind().function;
    Inferred result =
        function != null && function.lambda.parameters().size() == arguments.size()
            ? direct(function, callee.node(), arguments, isResult && (anyTail || callsSelf), site)
            : !anyTail && isOnIntegers(call, arguments)
                ? unboxed(callee, arguments, site)
                : unknown(callee, arguments, isResult && anyTail, site);
    return call.result() == Type.REF
        ? result
        : Inferred.of(specializer.convert(result, ValueKind.of(call.result())));
  }

  /**
   * Fills in an entry of a closure class, which passes its arguments on to the general
   * specialization.
   */
  void entry() {
    FunctionPlan function = specialization.function;
    JvmType type = specialization.routine.result;
    int arity = function.lambda.parameters().size();
    List<Local> parameters = new ArrayList<>(List.of(new Local(JvmType.REF)));
    if (type == JvmType.REF) {
      parameters.add(new Local(JvmType.LONG));
    }
    List<Inferred> arguments = new ArrayList<>();
    boolean wide = arity > Closure.MAX_DIRECT_ARITY;
    for (int i = 0; i < arity; i++) {
      if (!wide || i == 0) {
        parameters.add(new Local(type));
      }
      FlatNode last = new Load(parameters.get(parameters.size() - 1));
      arguments.add(Inferred.of(wide ? Flat.item(last, i) : last));
    }
    specialization.routine.parameters = parameters;
    specialization.routine.body =
        specializer.convert(
            direct(function, new Load(parameters.get(0)), arguments, type == JvmType.REF, null),
            ValueKind.of(type));
  }

  Inferred invoke(Operation operation, List<Inferred> arguments, Span span) {
    Method method = Overloads.choose(operation, arguments);
    Site site = site(span, operation.isBuiltin() ? operation.name() : null);
    Class<?>[] types = method.getParameterTypes();
    int supplied = types.length - arguments.size();
    List<FlatNode> steps = new ArrayList<>();
    List<FlatNode> operands = new ArrayList<>();
    // Every argument has its effects before any is found to be of the wrong type.
    boolean savesFirst =
        operation.isBuiltin() && arguments.size() > 1 && Overloads.needsCheck(method, arguments);
    for (int i = 0; i < types.length; i++) {
      if (i < supplied) {
        operands.add(specializer.supplied(types[i]));
        continue;
      }
      Inferred argument =
          savesFirst ? saved(arguments.get(i - supplied), steps) : arguments.get(i - supplied);
      boolean checked =
          operation.isBuiltin() && Overloads.needsCheck(types[i], arguments.get(i - supplied));
      operands.add(
          checked
              ? checked(argument, types[i], site)
              : specializer.convert(argument, ValueKind.of(JvmType.holding(types[i]))));
    }
    steps.add(
        operation.remembers()
            ? new Apply(
                new CallJava(method, site, true), operands, JvmType.of(method.getReturnType()))
            : Flat.call(method, site, operands));
    return Inferred.of(Flat.sequence(steps));
  }

  private Inferred direct(
      FunctionPlan function,
      FlatNode closure,
      List<Inferred> arguments,
      boolean tail,
      @Nullable Site site) {
    List<ValueKind> kinds = new ArrayList<>();
    for (Inferred argument : arguments) {
      kinds.add(argument.kind());
    }
    Specialization target =
        specializer.specialization(function, kinds, specialization.isSpeculative);
    specialization.callees.add(target);
    List<FlatNode> operands = new ArrayList<>();
    for (Inferred argument : arguments) {
      operands.add(
          specializer.convert(
              argument, function.isWide ? ValueKind.ANY : target.parameters.get(operands.size())));
    }
    if (function.isWide) {
      operands = new ArrayList<>(List.of(Flat.array(operands)));
    }
    if (function.needsClosure()) {
      operands.add(0, closure);
    }
    ValueKind result = target.result.read(specialization);
    FlatNode call = new Apply(new CallRoutine(target.routine, tail, site), operands, result.type);
    return new Inferred(function.needsClosure() ? call : Flat.after(closure, call), result);
  }

  private Inferred unknown(Inferred callee, List<Inferred> arguments, boolean tail, Site site) {
    List<FlatNode> boxed = new ArrayList<>();
    for (Inferred argument : arguments) {
      boxed.add(specializer.convert(argument, ValueKind.ANY));
    }
    boolean wide = arguments.size() > Closure.MAX_DIRECT_ARITY;
    List<FlatNode> operands = new ArrayList<>();
    operands.add(callable(callee, site));
    operands.addAll(wide ? List.of(Flat.array(boxed)) : boxed);
    return Inferred.of(new Apply(new CallClosure(wide, tail, site), operands, JvmType.REF));
  }

  private Inferred unboxed(Inferred callee, List<Inferred> arguments, Site site) {
    List<FlatNode> operands = new ArrayList<>(List.of(callable(callee, site)));
    for (Inferred argument : arguments) {
      operands.add(argument.node());
    }
    return Inferred.of(new Apply(new CallUnboxed(site), operands, JvmType.LONG));
  }

  private FlatNode callable(Inferred callee, Site site) {
    return callee.kind().function == null && callee.isA(Closure.class)
        ? callee.node()
        : invoke(specializer.program.callable(), List.of(callee), site.span()).node();
  }

  private static boolean isOnIntegers(Expr.Call call, List<Inferred> arguments) {
    return call.result() == Type.LONG
        && arguments.size() <= Closure.MAX_DIRECT_ARITY
        && arguments.stream().allMatch(argument -> argument.kind().type == JvmType.LONG);
  }

  private FlatNode checked(Inferred argument, Class<?> type, Site site) {
    FlatNode boxed = specializer.convert(argument, ValueKind.ANY);
    Operation unbox = UNBOX.get(JvmType.holding(type));
    return unbox != null
        ? Flat.call(unbox.general(), site, List.of(boxed))
        : Flat.call(INSTANCE.general(), site, List.of(boxed, Flat.constant(type)));
  }

  private static Inferred saved(Inferred value, List<FlatNode> steps) {
    return new Inferred(Flat.kept(value.node(), steps), value.kind());
  }

  private Site site(Span span, @Nullable String builtin) {
    return new Site(span, specialization.function.lambda.name(), builtin);
  }
}
