package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.microru.runtime.Loader;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Literal;
import org.jspecify.annotations.Nullable;

/** Help for Micro-RU's errors and warnings, most of which come from habits of other languages. */
final class Advice {
  private Advice() {}

  /** Adds help to the error for an unknown name. */
  static void onName(Diagnostic error, Name name, Set<String> known) {
    switch (name.text()) {
      case "=" -> onEqualsSign(error, name.span());
      case "+=", "-=", "*=", "/=" ->
          error.help("a variable never changes: `let x + x 1;` makes a new one of the same name");
      case "print", "println", "printf", "console", "puts", "echo" ->
          error.help("`outln \"text\"` prints a string, and `outln str x` any value");
      case "return" ->
          error.help("a body yields its last entity: leave `return` out").fix(name.span(), "");
      case "else", "then", "elif" ->
          error.help("`if condition yes no` takes both branches as arguments");
      case "while", "for" ->
          error.help("there are no loops: recurse, or `let while:3 load \"std/while\";`");
      case "var", "const" -> error.help("a variable is `let name value;`").fix(name.span(), "let");
      case "def", "func", "function", "lambda" -> error.help("a function is `fn name(a b) ... ;`");
      case "import", "require", "include" ->
          error.help("a file is loaded with `let name:1 load \"file\";`");
      case "map", "filter", "reduce", "sort", "reverse" ->
          error.help(
              "load it first, as in `let "
                  + name.text()
                  + arityOf(name)
                  + " load \"std/list/"
                  + name.text()
                  + "\";`");
      case "[", "]", "{", "}" ->
          error.help(
              "a list is built with `,` and `[]`, as in `, 1 , 2 []`, and `. 0 list` is its first item; a body ends with `;`");
      case "null", "None", "undefined" -> error.replaceWith("nil");
      case "len", "length" -> error.replaceWith("size");
      case "and" -> error.help("write `&& a b`");
      case "or" -> error.help("write `|| a b`");
      case "not" -> error.replaceWith("!");
      case "===" -> error.replaceWith("==");
      case "!==" -> error.replaceWith("!=");
      case "**" -> error.help("a power is `pow x y`");
      case "input" -> error.help("`inln nil` reads a line");
      default -> onOtherName(error, name, known);
    }
  }

  private static void onEqualsSign(Diagnostic error, Span sign) {
    error.help("a variable is `let name value;`, with no `=`; to compare, write `== a b`");
    String before = sign.source().text(Math.max(0, sign.start() - 60), sign.start());
    if (before.matches("(?s).*\\blet\\s+\\w+\\s*")) {
      error.fix(sign, before.endsWith(" ") ? "" : " ");
    } else if (before.matches("(?s).*\\bif\\s+")) {
      error.fix(sign, "==");
    }
  }

  private static void onOtherName(Diagnostic error, Name name, Set<String> known) {
    Span span = name.span();
    String after = span.source().text(span.end(), Math.min(span.source().length(), span.end() + 4));
    String before = span.source().text(Math.max(0, span.start() - 2), span.start());
    if (!isWord(name)) {
      error.help("punctuation in a row is one name: put a blank between two functions");
    } else if (after.matches("(?s) ?=[^=].*")) {
      error.help("a variable is `let " + name.text() + " value;`, with no `=`");
    } else if (before.matches("[A-Za-z]-")) {
      error.help("a name holds no `-`: join its words with `_`");
    } else {
      error.suggest(
          name.text(),
          known,
          after.matches("(?s)\\d.*")
              ? "a name holds no digits, so the number after it is an entity of its own"
              : "define it with `fn` or `let` above its first use; only a `fn` can use its own name");
    }
  }

  /**
   * Adds help if the operator is written as in another language, and tells whether it is.
   *
   * @param left the entity before it, if that is a value which could be its left operand
   */
  static boolean onOperator(Diagnostic diagnostic, Name operator, @Nullable Ast left) {
    Span span = operator.span();
    Source source = span.source();
    boolean followsBlank =
        span.start() == 0 || Character.isWhitespace(source.codeAt(span.start() - 1));
    int next = span.end() < source.length() ? source.codeAt(span.end()) : ' ';
    if (operator.text().equals("-") && followsBlank && Character.isLetterOrDigit(next)) {
      Matcher operand =
          Pattern.compile("[\\w.]+")
              .matcher(source.text(span.end(), Math.min(source.length(), span.end() + 20)));
      diagnostic
          .help(
              "`-` subtracts, and `_` negates: write `_ "
                  + (operand.lookingAt() ? operand.group() : "x")
                  + "`")
          .fix(span, "_ ");
      return true;
    }
    if (left == null || !left.span().sharesLineWith(span)) {
      return false;
    }
    if (operator.text().equals(",") && !followsBlank) {
      diagnostic
          .help("arguments are parted by blanks alone; `,` is the function that builds a list")
          .fix(span, "");
      return true;
    }
    if (!isInfixElsewhere(operator)) {
      return false;
    }
    boolean isLeaf = left instanceof Identifier || left instanceof Literal;
    String cure = operator.text() + " " + (isLeaf ? left.span().text() : "a");
    diagnostic.help(
        "operators come first: a function comes before its arguments, as in `" + cure + " ...`");
    if (isLeaf) {
      diagnostic.fix(left.span().to(span), cure);
    }
    return true;
  }

  /** Whether other languages write this function between its operands. */
  static boolean isInfixElsewhere(Name function) {
    return function.text().matches("[-+*/%&|^]|[=!<>]=|[<>]{1,3}|&&|\\|\\|");
  }

  static boolean isWord(Name name) {
    return Character.isLetter(name.text().charAt(0)) || name.text().startsWith("_");
  }

  private static String arityOf(Name listFunction) {
    return ":" + requireNonNull(Loader.bundled("std/list/" + listFunction.text())).arity();
  }
}
