package lang.microen.compiler;

import java.util.Locale;
import java.util.Set;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;

/** Help for an undefined name, which is often a word from another language. */
final class Advice {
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
}
