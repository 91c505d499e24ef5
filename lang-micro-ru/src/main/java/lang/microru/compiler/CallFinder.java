package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.symbol.Symbol.Kind;
import lang.core.syntax.Grammar;
import lang.microru.syntax.Arities;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Cast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Parameter;
import org.jspecify.annotations.Nullable;

/** Resolves names, and groups a flat run of entities into calls by the arities of their types. */
public final class CallFinder {
  private static final int MOST_MARKED = 8;
  private static final int MOST_SUSPECTED = 40;
  private static final String COMMA_HELP = "parameters are parted by blanks alone: `fn add(a b)`";

  /** The entities of one body, and how many of them are taken. */
  private static final class Run {
    final List<Ast> entities;
    int taken;
    boolean ranShort;

    Run(List<Ast> entities) {
      this.entities = entities;
    }

    boolean hasNext() {
      return taken < entities.size();
    }
  }

  private final Unit unit;
  private final Scopes scopes;

  /** For each function that has a comma among its parameters, the place of the first. */
  private final Map<@Nullable Symbol, Span> commas = new HashMap<>();

  private CallFinder(Unit unit) {
    this.unit = unit;
    this.scopes =
        new Scopes(
            unit, "no variable ever changes: yield the new value, or pass it to the next call");
  }

  public static List<Ast> find(List<Ast> entities, Unit unit) {
    return new CallFinder(unit).body(entities);
  }

  static Arities typeOf(Symbol symbol) {
    Operation builtin = symbol.meaning(Operation.class);
    return builtin != null
        ? Arities.PLAIN.after(builtin.arity())
        : requireNonNull(symbol.meaning(Arities.class));
  }

  private List<Ast> body(List<Ast> entities) {
    Run run = new Run(entities);
    List<Ast> found = new ArrayList<>();
    while (run.hasNext()) {
      if (!skipForeignComment(run)) {
        found.add(next(run, 0, ""));
      }
    }
    return found;
  }

  /**
   * Reports a comment in the style of another language as one error. Its mark and its words are all
   * names here, and would give an error each.
   */
  private boolean skipForeignComment(Run run) {
    if (!(run.entities.get(run.taken) instanceof Identifier mark) || Advice.isWord(mark.name())) {
      return false;
    }
    String text = mark.name().text();
    boolean isSlashes = (text.startsWith("//") || text.startsWith("/*")) && isUnknown(mark);
    if (!isSlashes && !text.equals("#") && !text.equals("--")) {
      return false;
    }
    int end = run.taken + 1;
    while (end < run.entities.size() && mark.span().sharesLineWith(run.entities.get(end).span())) {
      end++;
    }
    List<Ast> words = run.entities.subList(run.taken + 1, end);
    // These two marks are built-ins, so the words after them must tell.
    if (!isSlashes
        && (words.isEmpty()
            || !isUnknown(words.get(0))
            || (words.size() > 1 && words.stream().filter(this::isUnknown).count() < 2))) {
      return false;
    }
    boolean isSpaced = words.isEmpty() || words.get(0).span().start() > mark.span().end();
    unknown(isSlashes ? mark.name() : ((Identifier) words.get(0)).name())
        .help("a comment starts with `nb`")
        .fix(mark.span(), isSpaced ? "nb" : "nb ");
    run.taken = end;
    return true;
  }

  private boolean isUnknown(Ast entity) {
    return entity instanceof Identifier it && scopes.find(it.name().text()) == null;
  }

  /**
   * The next entity with all the arguments that it takes, as one of {@code caller}, {@code depth}
   * calls deep.
   */
  private Ast next(Run run, int depth, String caller) {
    Ast head = run.entities.get(run.taken++);
    if (head instanceof Fn fn) {
      return function(fn);
    }
    if (head instanceof Let let) {
      return binding(let);
    }
    if (head instanceof Cast cast) {
      return applied(
          new Cast(cast.type(), scoped(cast.body(), cast.span()), cast.span()),
          cast.type(),
          run,
          depth + 1);
    }
    if (!(head instanceof Identifier identifier)) {
      return head;
    }
    Arities type = resolve(identifier.name());
    // A run of one binary function, as in a long list, is a flat chain and no nesting.
    boolean isChain =
        caller.equals(identifier.name().text()) && !type.isPlain() && type.counts().get(0) > 1;
    return applied(head, type, run, isChain ? depth : depth + 1);
  }

  private Ast applied(Ast head, Arities type, Run run, int depth) {
    if (depth > Grammar.MAX_NESTING + Grammar.NESTING_SLACK) {
      throw unit.abandon(Grammar.tooDeep(head.span()));
    }
    Ast result = head;
    for (int arity : type.counts()) {
      Name name = result instanceof Identifier identifier ? identifier.name() : null;
      List<Ast> arguments = new ArrayList<>();
      while (arguments.size() < arity && run.hasNext()) {
        arguments.add(next(run, depth, name == null ? "" : name.text()));
      }
      if (arguments.size() < arity && !run.ranShort) {
        reportShort(result, arity, arguments, run);
      }
      run.ranShort |= arguments.size() < arity;
      Span span =
          arguments.isEmpty()
              ? result.span()
              : result.span().to(arguments.get(arguments.size() - 1).span());
      List<Span> taken = new ArrayList<>(arguments.size());
      for (Ast argument : arguments) {
        taken.add(argument.span());
      }
      unit.index().call(result.span(), arity, taken);
      result = new Call(name, name == null ? result : null, arguments, span);
    }
    return result;
  }

  private Ast function(Fn fn) {
    if (fn.name() != null) {
      scopes.declare(fn.name(), Kind.FUNCTION, fn.type());
    }
    scopes.enter(fn.span());
    for (Parameter parameter : fn.parameters()) {
      if (isComma(parameter)) {
        commas.putIfAbsent(
            fn.name() == null ? null : unit.index().symbolOf(fn.name()), parameter.name().span());
        unit.warning(parameter.name().span(), "`,` became a parameter")
            .help(COMMA_HELP)
            .fix(parameter.name().span(), " ");
      }
      scopes.declare(parameter.name(), Kind.PARAMETER, parameter.type());
    }
    List<Ast> body = body(fn.body());
    scopes.exit();
    return new Fn(fn.name(), fn.parameters(), fn.type(), body, fn.span());
  }

  private Ast binding(Let let) {
    List<Ast> body = scoped(let.body(), let.span());
    if (let.name() != null) {
      scopes.declare(let.name(), Kind.VARIABLE, let.type());
    }
    return new Let(let.name(), let.type(), body, let.span());
  }

  private List<Ast> scoped(List<Ast> entities, Span extent) {
    scopes.enter(extent);
    List<Ast> body = body(entities);
    scopes.exit();
    return body;
  }

  private Arities resolve(Name name) {
    Symbol symbol = scopes.resolve(name);
    if (symbol == null) {
      Advice.onName(unknown(name), name, scopes.names());
    }
    return symbol == null ? Arities.PLAIN : typeOf(symbol);
  }

  private void reportShort(Ast callee, int arity, List<Ast> taken, Run run) {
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
    if (blameOperator(error, callee, run.entities)) {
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
    return entity instanceof Ast.Literal || (symbol != null && typeOf(symbol).isPlain());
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
