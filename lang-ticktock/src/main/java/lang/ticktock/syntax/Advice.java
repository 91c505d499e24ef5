package lang.ticktock.syntax;

import java.util.Set;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;

/** What to write in place of a word from another language, for the parser and the checker alike. */
public final class Advice {
  public static final String SHADOWING =
      "a `let` ends with its branch or handler: to keep a value, write `let x = when ... ;`, or pass it to `set`";

  static final String CHOICE = "a choice is `when => condition commands => true commands ;`";
  static final String NO_LOOPS = "there are no loops: let the actor send itself a message";

  private Advice() {}

  /** Adds help to the error for an unknown name. */
  public static void onName(Diagnostic error, Name name, Set<String> known) {
    switch (name.text()) {
      case "if", "elif", "then" -> error.help(CHOICE);
      case "else" ->
          error.help(CHOICE).help("the branch that is taken otherwise begins with `=> true`");
      case "while", "for", "range", "break", "continue" -> error.help(NO_LOOPS);
      case "print", "println", "printf", "console", "puts" ->
          error.help("`outln(\"text\")` prints a string, and `outln(str(x))` any value");
      case "self", "this" ->
          error.help("an actor keeps its data in its state's parameters, which `set` replaces");
      case "append", "push" -> error.help("a list never changes: `list + [item]` is a longer one");
      case "null", "None", "undefined" -> error.replaceWith("nil");
      case "len", "length" -> error.replaceWith("size");
      case "and" -> error.replaceWith("&&");
      case "or" -> error.replaceWith("||");
      case "not" -> error.help("write `!x`, or `!(a == b)`");
      case "new", "spawn" ->
          error.help("the command `start Name(...)` makes an actor, and yields nothing");
      case "input" -> error.help("`inln(-1)` reads a line");
      default ->
          error.suggest(
              name.text(),
              known,
              "a name is a parameter, a `let` above in the same branch, or a class defined above");
    }
  }
}
