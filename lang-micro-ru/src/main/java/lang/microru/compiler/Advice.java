package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import lang.core.diagnostic.Spelling;
import lang.core.source.Name;
import lang.core.source.Source;

/** Help for an unknown name, which is often a habit from another language. */
final class Advice {
  private Advice() {}

  static String forUnknown(Name name, Set<String> known) {
    String text = name.text();
    Source source = name.span().source();
    boolean beforeDigit =
        name.span().end() < source.length() && Character.isDigit(source.codeAt(name.span().end()));
    if (text.startsWith("//") || text.startsWith("/*")) {
      return "a comment starts with `nb`";
    }
    return switch (text) {
      case "=" -> "a variable is `let name value;`, with no `=`; to compare, write `== a b`";
      case "print", "println", "puts", "echo" ->
          "`outln \"text\"` prints a string, and `outln str x` any value";
      case "return" -> "a body yields its last entity: leave `return` out";
      case "else", "then" -> "`if condition yes no` takes both branches as arguments";
      case "while", "for" -> "there are no loops: recurse, or `let while:3 load \"std/while\";`";
      case "var", "const" -> "a variable is `let name value;`";
      case "def", "func", "function" -> "a function is `fn name(a b) ... ;`";
      case "map", "filter", "reduce", "sort", "reverse" ->
          "load it first, as in `let map:2 load \"std/list/map\";`";
      case "[", "]", "{", "}" ->
          "a list is built with `,` and `[]`, as in `, 1 , 2 []`; a body ends with `;`";
      default ->
          Character.isLetter(text.charAt(0)) || text.startsWith("_")
              ? requireNonNull(
                  Spelling.advice(
                      text,
                      known,
                      beforeDigit
                          ? "a name holds no digits, so the number after it is an entity of its own"
                          : "define it with `fn` or `let` above its first use"))
              : "punctuation in a row is one name: put a blank between two functions";
    };
  }
}
