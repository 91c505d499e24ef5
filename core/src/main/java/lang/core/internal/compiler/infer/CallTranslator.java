package lang.core.internal.compiler.infer;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.CallUnboxed;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Signature;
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
    ValueKind kind = operands.get(0).kind();
    if ((kind.optional != null || kind == ValueKind.NIL || kind == ValueKind.BOOL)
        && specializer.failsOnNilAndBooleans()) {
      return mayFail(call, operands, isResult);
    }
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
            : isResult && anyTail
                ? unknown(callee, arguments, true, site)
                : tryingUnboxed(operands, call.result(), site);
    return call.result() == Type.REF
        ? result
        : Inferred.of(specializer.convert(result, ValueKind.of(call.result())));
  }

  /**
   * The callee is nil or a boolean, so that the call fails, or else perhaps a closure of one known
   * function.
   */
  private Inferred mayFail(Expr.Call call, List<Inferred> operands, boolean isResult) {
    List<FlatNode> steps = new ArrayList<>();
    List<Inferred> kept = Inferred.kept(operands, steps);
    FlatNode callee = kept.get(0).node();
    FunctionPlan function = kept.get(0).kind().optional;
    Inferred result =
        Inferred.of(
            Flat.sequence(
                unknown(Inferred.of(callee), List.of(), false, site(call.span(), null)).node(),
                Flat.UNREACHABLE));
    if (function != null) {
      kept.set(0, new Inferred(callee, function.kind));
      result =
          specializer.branch(
              Flat.apply(new Instruction.InstanceOf(Closure.class), JvmType.BOOL, callee),
              call(call, kept, isResult),
              result);
    }
    steps.add(result.node());
    return new Inferred(Flat.sequence(steps), result.kind());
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

  /** A call of the specialization that suits the arguments. */
  Inferred direct(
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

  /** A call of an unknown function through an unboxed entry, if it has one that suits. */
  private Inferred tryingUnboxed(List<Inferred> operands, Type declared, Site site) {
    List<JvmType> types = new ArrayList<>();
    for (Inferred argument : operands.subList(1, operands.size())) {
      types.add(argument.kind().type);
    }
    List<Signature> signatures =
        operands.get(0).kind() == ValueKind.ANY
            ? specializer.entries.signaturesFor(types, declared, specialization)
            : List.of();
    List<FlatNode> steps = new ArrayList<>();
    List<Inferred> kept = signatures.isEmpty() ? operands : Inferred.kept(operands, steps);
    Inferred call = unknown(kept.get(0), kept.subList(1, kept.size()), false, site);
    call = Inferred.of(specializer.convert(call, ValueKind.of(declared)));
    for (Signature signature : signatures) {
      List<FlatNode> nodes = new ArrayList<>();
      for (Inferred operand : kept) {
        nodes.add(specializer.convert(operand, ValueKind.of(operand.kind().type)));
      }
      call =
          specializer.branch(
              Flat.apply(new Instruction.HasEntry(signature), JvmType.BOOL, nodes.get(0)),
              Inferred.of(new Apply(new CallUnboxed(signature, site), nodes, signature.result)),
              call);
    }
    steps.add(call.node());
    return Inferred.of(Flat.sequence(steps));
  }

  private FlatNode callable(Inferred callee, Site site) {
    return callee.kind().function == null && callee.isA(Closure.class)
        ? callee.node()
        : invoke(specializer.program.callable(), List.of(callee), site.span()).node();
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
