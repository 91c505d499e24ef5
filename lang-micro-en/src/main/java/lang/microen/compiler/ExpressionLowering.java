package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.microen.runtime.ArrayAccess;
import lang.microen.runtime.ErrorFlag;
import lang.microen.runtime.MicroEnFunction;
import lang.microen.runtime.Operators;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.Member;
import lang.microen.runtime.TypedValue;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.Access;
import lang.microen.syntax.Expression.Application;
import lang.microen.syntax.Expression.ArrayLiteral;
import lang.microen.syntax.Expression.Assignment;
import lang.microen.syntax.Expression.Group;
import lang.microen.syntax.Expression.Index;
import lang.microen.syntax.Expression.Infix;
import lang.microen.syntax.Expression.Literal;
import lang.microen.syntax.Expression.Prefix;
import lang.microen.syntax.Expression.Variable;

/** Lowers the expressions of a checked Micro-EN program to the IR. */
final class ExpressionLowering {
  private static final Operation EQUAL = Operation.of(Operators.class, "equal");
  private static final Operation TRUTH = Operation.of(Operators.class, "isTrue");
  private static final Operation TAKE_FLAG = Operation.of(ErrorFlag.class, "take");
  private static final Operation BYTES = Operation.of(ArrayAccess.class, "bytesOf");
  private static final Operation TYPED = Operation.of(TypedValue.class, "of");
  private static final Operation CHECK_CALL = Operation.of(MicroEnFunction.class, "checkCall");

  private final Typing typing;
  private final Storage storage;
  private final Unit unit;

  ExpressionLowering(Typing typing, Storage storage, Unit unit) {
    this.unit = unit;
    this.typing = typing;
    this.storage = storage;
  }

  Expr lower(Expression expression) {
    ArrayType spelled =
        typing.spelledArrays.isEmpty() ? null : typing.spelledArrays.get(expression);
    return spelled == null
        ? plain(expression)
        : BYTES.call(expression.span(), plain(expression), new Expr.Const(spelled.size()));
  }

  /** The truth of an expression that decides what runs next. */
  Expr condition(Expression expression) {
    return unit.condition(expression.span(), truth(expression));
  }

  private Expr truth(Expression expression) {
    return typing.typeOf(expression) == Basic.BOOL
        ? lower(expression)
        : TRUTH.call(expression.span(), lower(expression));
  }

  /** The value as a {@link TypedValue}. */
  Expr typed(Expression expression) {
    return TYPED.call(
        expression.span(), new Expr.Const(typing.typeOf(expression)), lower(expression));
  }

  private Expr plain(Expression expression) {
    Span span = expression.span();
    if (expression instanceof Literal literal) {
      return new Expr.Const(literal.value());
    }
    if (expression instanceof Group group) {
      return lower(group.inner());
    }
    if (expression instanceof Prefix prefix) {
      return prefix(prefix);
    }
    if (expression instanceof Infix infix) {
      return infix(infix);
    }
    if (expression instanceof Assignment assignment) {
      return assign(assignment.target().bare(), lower(assignment.value()));
    }
    if (expression instanceof Application call) {
      return unit.continuedLine(span, call(call));
    }
    if (expression instanceof Index index) {
      return Storage.element(
          arrayType(index.array()), lower(index.array()), lower(index.index()), span);
    }
    if (expression instanceof ArrayLiteral array) {
      return Ir.filled(
          Storage.blank(arrayType(array), span),
          Storage.access("set", arrayType(array)),
          Ir.each(array.items(), this::lower),
          span);
    }
    return named(expression);
  }

  private Expr named(Expression expression) {
    Symbol symbol = requireNonNull(typing.symbolOf(expression));
    Object constant = expression instanceof Variable ? typing.constantOf(symbol) : null;
    Member member = typing.members.get(symbol);
    if (constant != null) {
      return new Expr.Const(constant);
    }
    if (member == null) {
      return new Expr.Get(symbol.variable());
    }
    Expr instance = instance(expression, member);
    return member.index() >= 0
        ? new Expr.GetField(instance, member.owner().shape(), member.index())
        : Ir.with(instance, bound -> bind(member, bound, expression.span()));
  }

  /** A closure that calls the method on one instance. */
  private static Expr bind(Member method, Expr instance, Span span) {
    FunctionType type = (FunctionType) method.type();
    List<Var> parameters =
        type.parameters().stream()
            .map(parameter -> new Var("argument", parameter.representation()))
            .toList();
    Expr call = callMethod(method, instance, Ir.each(parameters, Expr.Get::new), span);
    return new Expr.Lambda(
        "a bound method",
        parameters,
        type.result().representation(),
        null,
        call,
        MicroEnFunction.class,
        type);
  }

  private Expr assign(Expression target, Expr value) {
    if (target instanceof Index index) {
      return Storage.access("set", arrayType(index.array()))
          .call(index.span(), lower(index.array()), lower(index.index()), value);
    }
    Symbol symbol = requireNonNull(typing.symbolOf(target));
    Member member = typing.members.get(symbol);
    if (member == null) {
      return Ir.block(new Expr.Assign(symbol.variable(), value), new Expr.Get(symbol.variable()));
    }
    return Ir.with(
        instance(target, member),
        instance ->
            Ir.with(
                value,
                kept ->
                    Ir.block(
                        new Expr.SetField(instance, member.owner().shape(), member.index(), kept),
                        kept)));
  }

  private Expr prefix(Prefix prefix) {
    Span span = prefix.span();
    return switch (prefix.operator().text()) {
      case "!" -> Ir.not(truth(prefix.operand()));
      case "-" -> Operators.onNumbers("-").call(span, new Expr.Const(0L), lower(prefix.operand()));
      case "~" -> Operators.onNumbers("^").call(span, new Expr.Const(-1L), lower(prefix.operand()));
      default -> Ir.block(TAKE_FLAG.call(span), lower(prefix.operand()), TAKE_FLAG.call(span));
    };
  }

  private Expr infix(Infix infix) {
    Span span = infix.operator().span();
    return switch (infix.operator().text()) {
      case "&&" -> new Expr.If(condition(infix.left()), truth(infix.right()), Ir.FALSE);
      case "||" -> new Expr.If(condition(infix.left()), Ir.TRUE, truth(infix.right()));
      case "==" -> EQUAL.call(span, lower(infix.left()), lower(infix.right()));
      case "!=" -> Ir.not(EQUAL.call(span, lower(infix.left()), lower(infix.right())));
      default ->
          Operators.onNumbers(infix.operator().text())
              .call(span, lower(infix.left()), lower(infix.right()));
    };
  }

  private Expr call(Application call) {
    Long length = typing.constantLength(call);
    if (length != null) {
      // A loop up to a constant can count in 32 bits. A host may have put another array in a
      // variable that outlives the script, and reading the variable tells.
      Expr array = lower(call.arguments().get(0));
      return array instanceof Expr.Get read && read.variable().cell() != null
          ? Ir.block(array, new Expr.Const(length))
          : new Expr.Const(length);
    }
    Operation builtin = typing.builtinOf(call.callee());
    if (builtin != null) {
      return builtin.call(
          call.span(),
          Ir.each(
              call.arguments(),
              argument ->
                  builtin.isVariadic() && !(typing.typeOf(argument) instanceof Basic)
                      ? typed(argument)
                      : lower(argument)));
    }
    List<Expr> arguments = arguments(call);
    Member member = typing.members.get(typing.symbolOf(call.callee()));
    if (member != null && member.index() < 0) {
      return callMethod(member, instance(call.callee(), member), arguments, call.span());
    }
    FunctionType type = (FunctionType) typing.typeOf(call.callee());
    return type.bare()
        ? Ir.with(lower(call.callee()), callee -> checkedCall(call, callee, arguments, type))
        : new Expr.Call(
            lower(call.callee()), arguments, type.result().representation(), call.span());
  }

  /** A foreign function needs the type of an array or structure to convert it. */
  private List<Expr> arguments(Application call) {
    List<StaticType> wanted = ((FunctionType) typing.typeOf(call.callee())).parameters();
    List<Expr> lowered = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      boolean isForeign =
          lowered.size() < wanted.size()
              && (wanted.get(lowered.size()) == Basic.ANY
                  || wanted.get(lowered.size()) == Basic.OPTIONAL);
      lowered.add(
          isForeign && typing.typeOf(argument).isAggregate() ? typed(argument) : lower(argument));
    }
    return lowered;
  }

  private Expr checkedCall(
      Application call, Expr callee, List<Expr> arguments, FunctionType declared) {
    List<Expr> steps = new ArrayList<>();
    List<Expr> kept = Ir.each(arguments, argument -> Ir.kept(argument, steps));
    FunctionType asCalled =
        new FunctionType(
            call.arguments().stream().map(typing::typeOf).toList(), declared.result(), false);
    steps.add(
        CHECK_CALL.call(call.span(), callee, new Expr.Const(declared), new Expr.Const(asCalled)));
    steps.add(new Expr.Call(callee, kept, declared.result().representation(), call.span()));
    return new Expr.Block(steps);
  }

  private static Expr callMethod(Member method, Expr instance, List<Expr> arguments, Span span) {
    List<Expr> all = new ArrayList<>(List.of(instance));
    all.addAll(arguments);
    return new Expr.Call(
        new Expr.Get(method.symbol().variable()),
        all,
        ((FunctionType) method.type()).result().representation(),
        span);
  }

  private Expr instance(Expression named, Member member) {
    return named.bare() instanceof Access access
        ? lower(access.object())
        : storage.instance(member.owner());
  }

  private ArrayType arrayType(Expression array) {
    return (ArrayType) typing.typeOf(array);
  }
}
