package lang.microen.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.Words;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.Access;
import lang.microen.syntax.Expression.Application;
import lang.microen.syntax.Expression.ArrayLiteral;
import lang.microen.syntax.Expression.Assignment;
import lang.microen.syntax.Expression.Index;
import lang.microen.syntax.Expression.Infix;
import lang.microen.syntax.Expression.Literal;
import lang.microen.syntax.Expression.Prefix;
import lang.microen.syntax.Expression.Variable;
import lang.microen.syntax.Statement;
import lang.microen.syntax.Statement.Block;
import lang.microen.syntax.Statement.Conditional;
import lang.microen.syntax.Statement.Declaration;
import lang.microen.syntax.Statement.Definition;
import lang.microen.syntax.Statement.Evaluation;
import lang.microen.syntax.Statement.For;
import lang.microen.syntax.Statement.ForIn;
import lang.microen.syntax.Statement.Return;
import lang.microen.syntax.Statement.Structure;
import org.jspecify.annotations.Nullable;

/** Warns of well-typed code that a habit from C, Python or JavaScript has probably made wrong. */
final class Linter {
  /** The operators that C ranks differently among themselves, from its loosest to its tightest. */
  private static final List<Set<String>> RANKS_IN_C =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("|"),
          Set.of("^"),
          Set.of("&"),
          Set.of("<<", ">>"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));

  private static final Pattern FORMAT = Pattern.compile("%[dsi]|\\{}");

  private final Unit unit;
  private final Lints lints;
  private final Typing typing;

  /** For the variable of each {@code for ... in} over a named array, that array. */
  private final Map<Symbol, Symbol> arraysOfItems = new HashMap<>();

  private Linter(Typing typing, Unit unit) {
    this.typing = typing;
    this.unit = unit;
    this.lints = new Lints(unit);
  }

  static void check(Block program, Typing typing, Unit unit) {
    Linter linter = new Linter(typing, unit);
    for (Statement statement : program.statements()) {
      // A prompt prints the value of an expression, and so uses it.
      if (unit.isInteractive() && statement instanceof Evaluation evaluation) {
        linter.expression(evaluation.expression());
      } else {
        linter.statement(statement);
      }
      if (statement instanceof Definition function) {
        linter.lints.uncalledMain(function.name(), function.parameters().size(), "main();");
      }
    }
  }

  private void statement(@Nullable Statement statement) {
    if (statement instanceof Block block) {
      block.statements().forEach(this::statement);
    } else if (statement instanceof Evaluation evaluation) {
      if (decremented(evaluation.expression()) instanceof Variable variable) {
        lints.decrement(evaluation.expression().span(), variable.name().text());
      } else {
        discarded(evaluation.expression());
        expression(evaluation.expression());
      }
    } else if (statement instanceof Conditional choice) {
      condition(choice.condition());
      statement(choice.then());
      statement(choice.otherwise());
    } else if (statement instanceof For loop) {
      condition(loop.condition());
      statement(loop.body());
    } else if (statement instanceof ForIn loop) {
      Symbol array = typing.symbolOf(loop.array());
      if (array != null) {
        arraysOfItems.put(unit.index().symbolOf(loop.item()), array);
      }
      expression(loop.array());
      statement(loop.body());
      lostElement(loop);
    } else if (statement instanceof Definition definition) {
      statement(definition.body());
    } else if (statement instanceof Structure structure) {
      statement(structure.body());
    } else if (statement instanceof Declaration declaration) {
      expression(declaration.value());
    } else if (statement instanceof Return exit) {
      expression(exit.value());
    }
  }

  private void discarded(Expression expression) {
    Span span = expression.span();
    if ((expression instanceof Variable || expression instanceof Access)
        && typing.typeOf(expression) instanceof FunctionType function) {
      Diagnostic warning = lints.notCalled(span);
      if (function.parameters().isEmpty()) {
        warning.fix(span.after(), "()");
      }
    } else if (expression instanceof Infix infix && !infix.isLogic() && !hasCall(infix)) {
      boolean isAssignable = infix.left() instanceof Variable || infix.left().container() != null;
      if (infix.operator().text().equals("==") && isAssignable) {
        lints.comparisonAsAssignment(span, infix.operator().span());
      } else {
        lints
            .unusedValue(span)
            .help("an operator changes no variable: assign the result, or `return` it");
      }
    } else if (expression instanceof Assignment assignment
        && assignment.target() instanceof Variable
        && assignment.value() instanceof Variable
        && typing.symbolOf(assignment.target()) == typing.symbolOf(assignment.value())) {
      unit.warning(span, "this assigns a variable to itself")
          .help("a parameter hides a field of the same name: give the parameter another");
    }
  }

  private void condition(@Nullable Expression condition) {
    if (condition != null) {
      assignmentAsTest(condition);
      Symbol tested = typing.symbolOf(condition);
      if (tested != null && tested.kind() == Symbol.Kind.FUNCTION) {
        lints.notCalled(condition.bare().span());
      }
      expression(condition);
    }
  }

  /** To assign and test the result of a call is an idiom, so that gets no warning. */
  private void assignmentAsTest(Expression test) {
    if (test.bare() instanceof Assignment assignment && !hasCall(assignment.value())) {
      Span gap =
          unit.source()
              .span(
                  /* start= */ assignment.target().span().end(),
                  /* end= */ assignment.value().span().start());
      unit.warning(assignment.span(), "this condition is an assignment")
          .help("`=` assigns: to compare, write `==`")
          .fix(gap, " == ");
    }
  }

  private void expression(@Nullable Expression expression) {
    if (expression == null) {
      return;
    }
    if (expression instanceof Infix infix) {
      infix(infix);
    } else if (expression instanceof Application call) {
      printing(call);
    } else if (expression instanceof Index index) {
      itemAsIndex(index);
    } else if (decremented(expression) instanceof Variable variable) {
      String name = variable.name().text();
      lints.decrementAsValue(expression.span(), "(" + name + " = " + name + " - 1)");
    }
    expression.parts().forEach(this::expression);
  }

  /** The operand of {@code --}, if the expression is that. */
  private static @Nullable Expression decremented(Expression expression) {
    return expression instanceof Prefix outer
            && outer.operand() instanceof Prefix inner
            && Lints.isDecrement(outer.operator().span(), inner.operator().span())
        ? inner.operand()
        : null;
  }

  private void infix(Infix infix) {
    if (infix.operator().text().equals("^")) {
      lints.xorAsPower(
          infix.operator().span(),
          infix.left().span(),
          infix.right().span(),
          "for a power, multiply; `1 << n` is 2 to the power n");
    }
    if (infix.isEquality() && infix.parts().stream().anyMatch(ArrayLiteral.class::isInstance)) {
      unit.warning(infix.span(), "an array is equal only to itself, whatever it holds")
          .help("compare the elements in a loop");
    } else if (infix.left() instanceof Infix inner && ranksLowerInC(inner, infix, false)) {
      grouping(inner, infix);
    } else if (infix.right() instanceof Infix inner && ranksLowerInC(inner, infix, true)) {
      grouping(inner, infix);
    }
    if (infix.isLogic()) {
      infix.parts().forEach(this::assignmentAsTest);
    }
    if (infix.operator().text().equals("||")
        && infix.left().bare() instanceof Infix test
        && test.isEquality()
        && infix.right() instanceof Literal value
        && !(value.value() instanceof Boolean)) {
      lints.valueAsCondition(value.span(), "(x == 1) || (x == 2)");
    }
  }

  /** Whether C would apply {@code outer} first, although {@code inner} is its operand here. */
  private static boolean ranksLowerInC(Infix inner, Infix outer, boolean isOnRight) {
    int own = rankInC(inner);
    return own >= 0 && (own < rankInC(outer) || (isOnRight && own == rankInC(outer)));
  }

  private static int rankInC(Infix infix) {
    return IntStream.range(0, RANKS_IN_C.size())
        .filter(rank -> RANKS_IN_C.get(rank).contains(infix.operator().text()))
        .findFirst()
        .orElse(-1);
  }

  private void grouping(Infix inner, Infix outer) {
    String first = inner.operator().text();
    unit.warning(
            inner.span(),
            "`" + first + "` is applied before `" + outer.operator().text() + "` here, unlike in C")
        .help("say with parentheses which is meant");
  }

  private void printing(Application call) {
    if (typing.builtinOf(call.callee()) != unit.library().get("println")) {
      return;
    }
    String help = "`println` prints its arguments in turn, as in `println(\"n = \", n);`";
    List<Expression> arguments = call.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Literal literal && literal.value() instanceof String text) {
        Matcher format = FORMAT.matcher(text);
        if (i == 0 && arguments.size() > 1 && format.find()) {
          unit.warning(literal.span(), "nothing is filled in for " + Words.quote(format.group()))
              .help(help);
        } else {
          lints.interpolation(literal.span(), help);
        }
      } else if (arguments.get(i) instanceof Literal literal) {
        character(literal.span(), arguments.size() == 1);
      } else if (arguments.get(i) instanceof Access method
          && typing.typeOf(method) instanceof FunctionType type
          && type.parameters().isEmpty()
          && !type.bare()) {
        lints.notCalled(method.span()).fix(method.span().after(), "()");
      }
    }
  }

  /** Among other arguments a letter's code may be meant, but hardly that of a blank or a comma. */
  private void character(Span literal, boolean isAlone) {
    if (literal.text().matches(isAlone ? "'[^\"]'" : "'[ ,]'")) {
      unit.warning(literal, "a character in single quotes is a number, and prints as its code")
          .replaceWith(literal.text().replace('\'', '"'));
    }
  }

  /** An assignment to the loop's variable, as the last act of a round, was meant for the array. */
  private void lostElement(ForIn loop) {
    List<Statement> body = loop.body().statements();
    if (!body.isEmpty()
        && body.get(body.size() - 1) instanceof Evaluation last
        && last.expression() instanceof Assignment assignment
        && assignment.target() instanceof Variable
        && typing.symbolOf(assignment.target()) == unit.index().symbolOf(loop.item())) {
      unit.warning(
              assignment.span(), "this changes the loop's variable, and leaves the array alone")
          .help("count with `for i < len(array)`, and assign to `array[i]`");
    }
  }

  /** In JavaScript, {@code for ... in} yields indexes. */
  private void itemAsIndex(Index index) {
    Symbol item = typing.symbolOf(index.index());
    Symbol array = typing.symbolOf(index.array());
    if (index.index() instanceof Variable
        && item != null
        && array != null
        && array == arraysOfItems.get(item)) {
      unit.warning(
              index.span(),
              "`" + item.name() + "` is an element of `" + array.name() + "`, not an index")
          .help(
              "`for ... in` yields the elements themselves; for indexes, count with `for i < len("
                  + array.name()
                  + ")`")
          .help("if the element is meant as an index, put it in parentheses");
    }
  }

  private static boolean hasCall(Expression expression) {
    return expression instanceof Application
        || expression instanceof Assignment
        || expression.parts().stream().anyMatch(Linter::hasCall);
  }
}
