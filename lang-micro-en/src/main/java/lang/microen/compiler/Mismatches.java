package lang.microen.compiler;

import java.util.List;
import java.util.stream.Stream;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.source.Span;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.StructType;
import lang.microen.syntax.Expression.Access;

/** Words the errors for a value of the wrong type. */
final class Mismatches {
  private Mismatches() {}

  static Diagnostic report(Unit unit, Span span, StaticType expected, StaticType found) {
    String colon = expected instanceof StructType && found instanceof StructType ? ":" : "";
    if (expected.describe().equals(found.describe())) {
      return namesakes(unit, span, expected, found, colon);
    }
    return unit.error(
            span,
            "type mismatch"
                + colon
                + " expected "
                + expected.describe()
                + " found "
                + found.describe())
        .help(advice(expected, found));
  }

  /** The same, where any type of a kind would do. */
  static StaticType report(Unit unit, Span span, String expected, StaticType found, String help) {
    if (found != Basic.UNKNOWN) {
      mismatch(unit, span, expected, found).help(help);
    }
    return Basic.UNKNOWN;
  }

  /** Reports {@code array.name}, which other languages have for its size or for a way to grow. */
  static void fieldOfArray(Unit unit, Access access, StaticType array) {
    Diagnostic error = mismatch(unit, access.object().span(), "struct", array);
    switch (access.member().text()) {
      case "length" -> {
        error.help("an array's size is `len(array)`");
        Span span = access.span();
        String rest =
            span.source().text(span.end(), Math.min(span.source().length(), span.end() + 4));
        // The fix takes in the parentheses of `a.length()`, and there is none for `a.length = 3`.
        if (!rest.matches("(?s) *(=[^=]|\\([^)]).*")) {
          error.fix(
              span.source().span(span.start(), span.end() + (rest.startsWith("()") ? 2 : 0)),
              "len(" + access.object().span().text() + ")");
        }
      }
      case "append", "push", "add", "pop" ->
          error.help("an array's size is fixed: declare it large enough, and assign to `array[i]`");
      default -> error.help("an array has no fields or methods; its size is `len(array)`");
    }
  }

  static Diagnostic mismatch(Unit unit, Span span, String expected, StaticType found) {
    return unit.error(span, "type mismatch expected " + expected + " found " + found.describe());
  }

  /** Two types read the same only if a structure in them has been defined twice. */
  private static Diagnostic namesakes(
      Unit unit, Span span, StaticType expected, StaticType found, String colon) {
    List<StructType> wanted = structsIn(expected);
    List<StructType> given = structsIn(found);
    int index = 0;
    while (index < wanted.size() && wanted.get(index) == given.get(index)) {
      index++;
    }
    if (index == wanted.size()) {
      return unit.error(
              span,
              "type mismatch expected "
                  + expected.describe()
                  + " found another "
                  + found.describe())
          .help(advice(expected, found));
    }
    boolean foundIsEarlier = given.get(index).isEarlierThan(wanted.get(index));
    return unit.error(
            span,
            "type mismatch"
                + colon
                + " expected "
                + (foundIsEarlier ? "" : "the earlier ")
                + expected.describe()
                + " found "
                + (foundIsEarlier ? "the earlier " : "")
                + found.describe())
        .help(
            "`"
                + wanted.get(index)
                + "` was defined again, and each definition is a type of its own; define again what uses the earlier one");
  }

  private static List<StructType> structsIn(StaticType type) {
    if (type instanceof FunctionType function && !function.bare()) {
      return Stream.concat(function.parameters().stream(), Stream.of(function.result()))
          .flatMap(part -> structsIn(part).stream())
          .toList();
    }
    return type instanceof ArrayType array
        ? structsIn(array.element())
        : type instanceof StructType struct ? List.of(struct) : List.of();
  }

  private static String advice(StaticType expected, StaticType found) {
    if (found == Basic.NONE) {
      return "nothing gives a value here; a function's result type follows its parameters: `def f() number`";
    }
    if (expected == Basic.NONE) {
      return "to return a value, write its type after the function's parameters";
    }
    if (found instanceof FunctionType function && function.result().matches(expected)) {
      return "to use the function's result, call it: `f(...)`";
    }
    if (expected instanceof ArrayType && found instanceof ArrayType) {
      return "an array's size and the type of its elements are both part of its type";
    }
    if (expected instanceof FunctionType && found instanceof FunctionType) {
      return "function types must match exactly";
    }
    return "no type converts to another: give " + Words.article(expected.describe()) + " here";
  }
}
