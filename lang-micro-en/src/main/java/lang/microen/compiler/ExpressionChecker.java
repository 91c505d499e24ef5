package lang.microen.compiler;

import lang.core.Unit;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.microen.runtime.Operators;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.Member;
import lang.microen.runtime.StaticType.StructType;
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

/** Finds the type of each expression. */
final class ExpressionChecker {
  private final Unit unit;
  private final Scopes scopes;
  private final Typing typing;
  private final LocalValues localValues;

  ExpressionChecker(Unit unit, Scopes scopes, Typing typing, LocalValues localValues) {
    this.unit = unit;
    this.scopes = scopes;
    this.typing = typing;
    this.localValues = localValues;
  }

  StaticType check(Expression expression) {
    return check(expression, Basic.UNKNOWN);
  }

  /** {@code wanted} tells an array literal what its items should be; it is not enforced. */
  StaticType check(Expression expression, StaticType wanted) {
    StaticType type = infer(expression, wanted);
    typing.types.put(expression, type);
    return type;
  }

  /** Checks that the expression has the type, and tells whether it has. */
  boolean expect(StaticType expected, Expression expression) {
    StaticType found = check(expression, expected);
    boolean fits =
        expected.matches(found)
            || (expected instanceof FunctionType bare
                && bare.bare()
                && found instanceof FunctionType function
                && bare.result().matches(function.result()));
    if (!fits) {
      Mismatches.report(unit, expression.span(), expected, found);
    }
    return fits;
  }

  /** Checks an expression whose value is used, and so must have one. */
  StaticType value(Expression expression) {
    StaticType type = check(expression);
    return type == Basic.NONE
        ? Mismatches.report(
            unit,
            expression.span(),
            "a value",
            type,
            "this call yields nothing: make it a statement of its own")
        : type;
  }

  void condition(Expression expression) {
    StaticType type = check(expression);
    if (type.isAggregate() || type == Basic.NONE) {
      Mismatches.report(
          unit,
          expression.span(),
          "bool",
          type,
          "a condition is a bool, a number, a string or a function");
    }
  }

  /** The type of the elements of an expression that must be an array. */
  StaticType elementOf(Expression expression) {
    StaticType type = check(expression);
    String help =
        type == Basic.STRING
            ? "only a constant string gives up its bytes, to an array: `var bytes []number = \"text\";`"
            : "only arrays have elements";
    return type instanceof ArrayType array
        ? array.element()
        : Mismatches.report(unit, expression.span(), "array", type, help);
  }

  private StaticType infer(Expression expression, StaticType wanted) {
    if (expression instanceof Literal literal) {
      return literal.value() instanceof Long
          ? Basic.NUMBER
          : literal.value() instanceof String ? Basic.STRING : Basic.BOOL;
    }
    if (expression instanceof Variable variable) {
      return variable(variable.name(), true);
    }
    if (expression instanceof Group group) {
      return check(group.inner(), wanted);
    }
    if (expression instanceof ArrayLiteral array) {
      return array(array, wanted instanceof ArrayType type ? type.element() : Basic.UNKNOWN);
    }
    if (expression instanceof Prefix prefix) {
      return prefix(prefix);
    }
    if (expression instanceof Infix infix) {
      return infix(infix);
    }
    if (expression instanceof Assignment assignment) {
      return assignment(assignment);
    }
    if (expression instanceof Application call) {
      return call(call);
    }
    if (expression instanceof Access access) {
      return access(access);
    }
    StaticType element = elementOf(((Index) expression).array());
    expect(Basic.NUMBER, ((Index) expression).index());
    return element;
  }

  private StaticType variable(Name name, boolean reads) {
    Symbol symbol = scopes.find(name.text());
    if (symbol == null) {
      Advice.onName(unit.error(name.span(), "undefined name " + name.text()), name, scopes.names());
      return Basic.UNKNOWN;
    }
    if (reads) {
      unit.index().use(name, symbol);
    } else {
      unit.index().mention(name, symbol);
    }
    if (symbol.kind() == Symbol.Kind.TYPE || symbol.kind() == Symbol.Kind.BUILTIN) {
      boolean isType = symbol.kind() == Symbol.Kind.TYPE;
      unit.error(
              name.span(),
              name.text() + " is a " + (isType ? "structure" : "built-in") + ", not a value")
          .help(
              isType
                  ? "declaring a variable makes an instance: `var x " + name.text() + ";`"
                  : "it can only be called");
      return Basic.UNKNOWN;
    }
    typing.bind(name, symbol);
    return Typing.typeOf(symbol);
  }

  private StaticType array(ArrayLiteral array, StaticType wanted) {
    StaticType element = wanted;
    for (Expression item : array.items()) {
      if (element == Basic.UNKNOWN) {
        element = value(item);
      } else {
        expect(element, item);
      }
    }
    if (array.items().isEmpty() && wanted == Basic.UNKNOWN && !unit.hasErrors()) {
      unit.error(array.span(), "the type of this empty array is unknown")
          .help("declare it: `var empty [0]number;`");
    }
    return new ArrayType(array.items().size(), element);
  }

  private StaticType prefix(Prefix prefix) {
    switch (prefix.operator().text()) {
      case "?" -> check(prefix.operand());
      case "!" -> condition(prefix.operand());
      default -> {
        return expect(Basic.NUMBER, prefix.operand()) ? Basic.NUMBER : Basic.UNKNOWN;
      }
    }
    return Basic.BOOL;
  }

  private StaticType infix(Infix infix) {
    if (infix.isEquality()) {
      return equality(infix, infix);
    }
    if (infix.isLogic()) {
      condition(infix.left());
      condition(infix.right());
      return Basic.BOOL;
    }
    StaticType left = check(infix.left());
    StaticType right = check(infix.right());
    boolean leftFits = left.matches(Basic.NUMBER);
    if (!leftFits || !right.matches(Basic.NUMBER)) {
      StaticType found = leftFits ? right : left;
      String help =
          found == Basic.STRING
              ? "strings cannot be joined or ordered; `println` takes several values"
              : found == Basic.BOOL && infix.isOrdering()
                  ? "comparisons do not chain: write `a < b && b < c`"
                  : "`" + infix.operator().text() + "` takes two numbers";
      return Mismatches.report(
          unit, (leftFits ? infix.right() : infix.left()).span(), "number", found, help);
    }
    return Operators.onNumbers(infix.operator().text()).general().getReturnType() == boolean.class
        ? Basic.BOOL
        : Basic.NUMBER;
  }

  /** {@code chain} is the whole of {@code a == b == c}, which groups to the left. */
  private StaticType equality(Infix infix, Infix chain) {
    StaticType left;
    if (infix.left() instanceof Infix inner && inner.isEquality()) {
      left = equality(inner, chain);
      typing.types.put(inner, left);
    } else {
      left = value(infix.left());
    }
    StaticType right = value(infix.right());
    boolean misleads =
        (infix.left() instanceof Infix a && a.isLogic())
            || (infix.right() instanceof Infix b && b.isLogic());
    boolean holdsEither =
        left instanceof FunctionType a && right instanceof FunctionType b && (a.bare() || b.bare());
    if (!left.matches(right) && !holdsEither) {
      if (misleads) {
        Advice.onUngroupedComparisons(
            Mismatches.mismatch(unit, infix.right().span(), left.describe(), right), chain);
      } else {
        Mismatches.report(unit, infix.right().span(), left, right);
      }
      return Basic.UNKNOWN;
    }
    if (misleads) {
      unit.warning(infix.span(), "this compares the result of the logic operator")
          .help(Advice.PARENTHESES);
    }
    return Basic.BOOL;
  }

  private StaticType assignment(Assignment assignment) {
    Expression target = assignment.target().bare();
    StaticType type =
        target instanceof Variable variable ? variable(variable.name(), false) : check(target);
    typing.types.put(target, type);
    Symbol symbol = typing.symbolOf(target);
    if (!(target instanceof Variable) && target.container() == null) {
      unit.error(target.span(), "this cannot be assigned to")
          .help(
              "the left side of `=` is a variable, an element or a field; to compare, write `==`");
      type = Basic.UNKNOWN;
    } else if (symbol != null
        && (symbol.kind() == Symbol.Kind.FUNCTION
            || (symbol.kind() == Symbol.Kind.CONSTANT && !type.isAggregate()))) {
      unit.error(target.span(), "value cannot be assigned to constant " + symbol.name())
          .remark(symbol.declaration(), "declared here")
          .help("only a name declared with `var` can change");
    } else {
      checkWritable(target);
    }
    if (target instanceof Variable && symbol != null) {
      localValues.assigned(symbol);
    }
    expect(type, assignment.value());
    return type;
  }

  private void checkWritable(Expression target) {
    for (Expression whole = target.container(); whole != null; whole = whole.container()) {
      Symbol symbol = typing.symbolOf(whole);
      if (symbol != null && symbol.kind() == Symbol.Kind.CONSTANT) {
        unit.error(target.span(), "can't modify a constant variable")
            .remark(symbol.declaration(), "declared here")
            .help("declare `" + symbol.name() + "` with `var`");
        return;
      }
    }
  }

  private StaticType access(Access access) {
    StaticType type = check(access.object());
    Name name = access.member();
    if (type instanceof ArrayType) {
      Mismatches.fieldOfArray(unit, access, type);
      return Basic.UNKNOWN;
    }
    if (!(type instanceof StructType struct)) {
      return Mismatches.report(
          unit, access.object().span(), "struct", type, "only structures have fields");
    }
    Member member = struct.members().get(name.text());
    if (member == null) {
      unit.error(
              name.span(),
              "undefined name " + name.text() + ": struct " + struct + " has no such field")
          .suggest(
              name.text(),
              struct.members().keySet(),
              "declare it in `" + struct + "`, above its first use");
      return Basic.UNKNOWN;
    }
    unit.index().use(name, member.symbol());
    typing.bind(name, member.symbol());
    typing.members.put(member.symbol(), member);
    return member.type();
  }

  private StaticType call(Application call) {
    if (call.callee().bare() instanceof Variable variable) {
      Symbol symbol = scopes.find(variable.name().text());
      if (symbol != null && symbol.kind() == Symbol.Kind.BUILTIN) {
        unit.index().use(variable.name(), symbol);
        typing.bind(variable.name(), symbol);
        return builtin(symbol.name(), call);
      }
    }
    StaticType callee = check(call.callee());
    if (callee instanceof FunctionType function
        && !function.bare()
        && hasArguments(call, function.needed(call.arguments().size()), function.toString())) {
      for (int i = 0; i < call.arguments().size(); i++) {
        expect(function.parameters().get(i), call.arguments().get(i));
      }
      return function.result();
    }
    call.arguments().forEach(this::value);
    if (!(callee instanceof FunctionType) && callee != Basic.UNKNOWN) {
      unit.error(
              call.callee().span(),
              "value is not callable: it is " + Words.article(callee.describe()))
          .help("only a function can stand before `(`");
    }
    return callee instanceof FunctionType function ? function.result() : Basic.UNKNOWN;
  }

  private StaticType builtin(String name, Application call) {
    if (name.equals("println")
        || !hasArguments(call, 1, unit.library().get(name).signature(name))) {
      call.arguments().forEach(this::value);
    } else if (name.equals("len")) {
      elementOf(call.arguments().get(0));
    } else {
      expect(Basic.STRING, call.arguments().get(0));
    }
    return name.equals("panic") ? Basic.NONE : Basic.NUMBER;
  }

  private boolean hasArguments(Application call, int count, String signature) {
    if (call.arguments().size() != count) {
      Symbol symbol = typing.symbolOf(call.callee());
      unit.error(
              call.span(),
              "expected " + Words.count(count, "argument") + ", found " + call.arguments().size())
          .remark(symbol == null ? null : symbol.declaration(), "declared here")
          .help("the function is `" + signature + "`");
    }
    return call.arguments().size() == count;
  }
}
