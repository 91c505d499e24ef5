package lang.microen.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.Infix;

/** Help for errors that often come from another language: its words, or its order of operators. */
final class Advice {
  static final String PARENTHESES =
      "`&&` and `||` bind tighter than `==`: put each comparison in parentheses, as in `(a == 1) && (b == 2)`";

  private Advice() {}

  static void onName(Diagnostic error, Name name, Set<String> known) {
    switch (name.text()) {
      case "print", "puts", "echo" -> error.replaceWith("println");
      case "printf", "console", "fmt", "System" ->
          error.help("`println` prints all its arguments, as in `println(\"n = \", n);`");
      case "True", "False" -> error.replaceWith(name.text().toLowerCase(Locale.ROOT));
      case "null", "nil", "None", "NULL", "undefined" ->
          error.help("there is no null: a variable starts as 0, false or the empty string");
      case "this", "self" -> error.help("a method reaches the fields by their bare names");
      case "range" ->
          error.help("`for ... in` takes an array; to count, write `for i < n { ... i = i + 1; }`");
      case "length", "size", "sizeof" -> error.replaceWith("len");
      case "exit" -> error.help("`panic(\"why\");` stops the program");
      default ->
          error.suggest(name.text(), known, "declare it, with `var` or `def`, above its first use");
    }
  }

  static void onType(Diagnostic error, Name name, Set<String> known) {
    String types =
        "the types are number, string, bool, arrays, functions and the structures defined above";
    switch (name.text()) {
      case "int", "long", "int64", "integer", "char" -> error.note(types).replaceWith("number");
      case "str" -> error.note(types).replaceWith("string");
      case "boolean" -> error.note(types).replaceWith("bool");
      case "float", "double" ->
          error.help("there are no fractions: a `number` is a 64-bit integer");
      case "void", "None" ->
          error
              .help("a function that returns nothing has no type after its parameters")
              .fix(name.span(), "");
      default -> error.suggest(name.text(), known, types);
    }
  }

  /**
   * Offers {@code (a == 1) && (b == 2)} for {@code a == 1 && b == 2}, which is how C reads that.
   */
  static void onUngroupedComparisons(Diagnostic error, Infix chain) {
    List<Infix> operations = new ArrayList<>();
    collectOperations(chain, operations);
    Source source = chain.span().source();
    StringBuilder cure = new StringBuilder();
    int start = chain.span().start();
    boolean compares = false;
    for (Infix operation : operations) {
      Name operator = operation.operator();
      if (operation.isEquality()) {
        compares = true;
      } else {
        cure.append(grouped(source.text(start, operator.span().start()), compares))
            .append(operator.text());
        start = operator.span().end();
        compares = false;
      }
    }
    cure.append(grouped(source.text(start, chain.span().end()), compares));
    error.help(PARENTHESES);
    // A bracket at the end of a line could land in a comment.
    if (chain.span().line() == chain.span().after().line()) {
      error.fix(chain.span(), cure.toString());
    }
  }

  /** The equality and logic operations outside any parentheses, in the order of the text. */
  private static void collectOperations(Expression expression, List<Infix> operations) {
    if (expression instanceof Infix infix && (infix.isEquality() || infix.isLogic())) {
      collectOperations(infix.left(), operations);
      operations.add(infix);
      collectOperations(infix.right(), operations);
    }
  }

  private static String grouped(String operand, boolean compares) {
    return compares ? operand.replace(operand.strip(), "(" + operand.strip() + ")") : operand;
  }
}
