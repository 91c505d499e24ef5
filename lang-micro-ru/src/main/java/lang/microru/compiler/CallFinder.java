package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

/** Resolves names, and groups a flat run of entities into calls by the arities of their types. */
public final class CallFinder {
  private static final int MOST_MARKED = 8;

  /** The entities of one body that are not yet taken. */
  private static final class Run {
    final Iterator<Ast> rest;
    boolean ranShort;

    Run(List<Ast> entities) {
      this.rest = entities.iterator();
    }
  }

  private final Unit unit;
  private final Scopes scopes;

  private CallFinder(Unit unit) {
    this.unit = unit;
    this.scopes = new Scopes(unit);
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
    while (run.rest.hasNext()) {
      found.add(next(run, 0, ""));
    }
    return found;
  }

  /**
   * The next entity with all the arguments that it takes, as one of {@code caller}, {@code depth}
   * calls deep.
   */
  private Ast next(Run run, int depth, String caller) {
    Ast head = run.rest.next();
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
      while (arguments.size() < arity && run.rest.hasNext()) {
        arguments.add(next(run, depth, name == null ? "" : name.text()));
      }
      if (arguments.size() < arity && !run.ranShort) {
        reportShort(result, arity, arguments);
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
      unit.error(name.span(), "unknown function \"" + name.text() + "\"")
          .help(Advice.forUnknown(name, scopes.names()));
    }
    return symbol == null ? Arities.PLAIN : typeOf(symbol);
  }

  private void reportShort(Ast callee, int arity, List<Ast> taken) {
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
    error
        .help(
            "a function comes before its arguments, and takes the entities after it up to the `;` or the end")
        .unfinished(scopes.atTopLevel());
    if (taken.isEmpty()) {
      error.help("to pass a function on without calling it, wrap it: `fn(x) f x;`");
    }
  }
}
