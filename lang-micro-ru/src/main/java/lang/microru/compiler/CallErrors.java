package lang.microru.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Parameter;

/**
 * Words the errors that {@link CallFinder} meets. Where a call lacks arguments, the slip is often
 * elsewhere, as in a comma or an infix operator, so this class looks for it.
 */
final class CallErrors {
  private static final int MOST_MARKED = 8;
  private static final int MOST_SUSPECTED = 40;
  private static final String COMMA_HELP = "parameters are parted by blanks alone: `fn add(a b)`";

  private final Unit unit;
  private final Scopes scopes;

  /** For each named function that has a comma among its parameters, the place of the first. */
  private final Map<Symbol, Span> commas = new HashMap<>();

  /** How many brackets of other languages are open. Here each is an unknown name. */
  private int openBrackets;

  CallErrors(Unit unit, Scopes scopes) {
    this.unit = unit;
    this.scopes = scopes;
  }

  void unknownName(Name name) {
    // The error at an opening bracket has said all that the one at its partner would.
    if (openBrackets > 0 && name.text().matches("[\\]}]")) {
      openBrackets--;
      return;
    }
    openBrackets += name.text().matches("[\\[{]") ? 1 : 0;
    Advice.onName(unknown(name), name, scopes.names());
  }

  void checkParameter(Parameter parameter, Fn owner) {
    if (isComma(parameter)) {
      Span comma = parameter.name().span();
      unit.warning(comma, "`,` became a parameter").help(COMMA_HELP).fix(comma, " ");
      if (owner.name() != null) {
        commas.putIfAbsent(unit.index().symbolOf(owner.name()), comma);
      }
    }
  }

  /**
   * If a comment in the style of another language begins at the index, reports it as one error and
   * yields its number of entities; else 0. Its mark and its words are all names here, and would
   * give an error each.
   */
  int foreignComment(List<Ast> entities, int start) {
    if (!(entities.get(start) instanceof Identifier mark) || Advice.isWord(mark.name())) {
      return 0;
    }
    String text = mark.name().text();
    boolean isSlashes = (text.startsWith("//") || text.startsWith("/*")) && isUnknown(mark);
    // The marks `#` and `--` are built-ins, so the words after them must tell.
    boolean mayBeMark =
        (text.equals("#") || text.equals("--"))
            && start + 1 < entities.size()
            && isProse(entities.get(start + 1));
    if (!isSlashes && !mayBeMark) {
      return 0;
    }
    int end = start + 1;
    while (end < entities.size() && mark.span().sharesLineWith(entities.get(end).span())) {
      end++;
    }
    List<Ast> words = entities.subList(start + 1, end);
    if (!isSlashes && words.size() != 1 && words.stream().filter(this::isUnknown).count() < 2) {
      return 0;
    }
    boolean isSpaced = words.isEmpty() || words.get(0).span().start() > mark.span().end();
    unknown(isSlashes ? mark.name() : ((Identifier) words.get(0)).name())
        .help("a comment starts with `nb`")
        .fix(mark.span(), isSpaced ? "nb" : "nb ");
    return end - start;
  }

  /** Whether it is an unknown word, and no slip for a name that the program has defined. */
  private boolean isProse(Ast entity) {
    if (!isUnknown(entity)) {
      return false;
    }
    Set<String> own = scopes.names();
    own.removeAll(unit.library().names());
    return Spelling.closest(entity.span().text(), own) == null;
  }

  private boolean isUnknown(Ast entity) {
    return entity instanceof Identifier it && scopes.find(it.name().text()) == null;
  }

  /** {@code entities} are those of the body, which the call has used up. */
  void tooFewArguments(Ast callee, int arity, List<Ast> taken, List<Ast> entities) {
    Symbol symbol =
        callee instanceof Identifier identifier ? scopes.find(identifier.name().text()) : null;
    Diagnostic error =
        unit.error(
            callee.span(),
            "not enough arguments: "
                + Words.quote(callee.span().text())
                + " takes "
                + arity
                + ", found "
                + taken.size());
    for (int i = 0; i < Math.min(taken.size(), MOST_MARKED); i++) {
      error.remark(taken.get(i).span(), "taken as argument " + (i + 1));
    }
    Operation builtin = symbol == null ? null : symbol.meaning(Operation.class);
    if (builtin != null) {
      error.note("its parameters are " + builtin.signature(builtin.name()));
    }
    error.unfinished(scopes.atTopLevel());
    Span comma = symbol == null ? null : commas.get(symbol);
    if (comma != null) {
      error.remark(comma, "this `,` became a parameter").help(COMMA_HELP).fix(comma, " ");
      return;
    }
    if (blameOperator(error, callee, entities)) {
      return;
    }
    error.help(
        "a function comes before its arguments, and takes the entities after it up to the `;` or the end");
    if (taken.isEmpty()) {
      error.help("to pass a function on without calling it, wrap it: `fn(x) f x;`");
    }
  }

  /** Looks, from the end of a call that ran short back to its callee, for a misplaced operator. */
  private boolean blameOperator(Diagnostic error, Ast callee, List<Ast> entities) {
    int first = Math.max(0, entities.size() - MOST_SUSPECTED);
    for (int i = entities.size() - 1;
        i >= first && entities.get(i).span().start() >= callee.span().start();
        i--) {
      if (entities.get(i) instanceof Identifier operator && !Advice.isWord(operator.name())) {
        // Inside the call, or after `+ 1`, an operator that follows a value is in its right place.
        boolean mayBeInfix =
            operator.span().equals(callee.span()) && (i < 2 || !isOperator(entities.get(i - 2)));
        boolean hasLeft =
            i > 0
                && isValue(entities.get(i - 1))
                && (mayBeInfix || operator.name().text().equals(","));
        if (Advice.onOperator(error, operator.name(), hasLeft ? entities.get(i - 1) : null)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isValue(Ast entity) {
    Symbol symbol = entity instanceof Identifier it ? unit.index().find(it.name()) : null;
    return entity instanceof Ast.Literal || (symbol != null && CallFinder.typeOf(symbol).isPlain());
  }

  private static boolean isOperator(Ast entity) {
    return entity instanceof Identifier it && Advice.isInfixElsewhere(it.name());
  }

  /** With a type, a {@code ,} is meant: it then stands for another way to build lists. */
  private static boolean isComma(Parameter parameter) {
    return parameter.name().text().equals(",") && parameter.type().isPlain();
  }

  private Diagnostic unknown(Name name) {
    return unit.error(name.span(), "unknown function \"" + name.text() + "\"");
  }
}
