package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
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
  /** The entities of one body, and how many of them are taken. */
  private static final class Cursor {
    final List<Ast> entities;
    int taken;
    boolean ranShort;

    Cursor(List<Ast> entities) {
      this.entities = entities;
    }

    boolean hasNext() {
      return taken < entities.size();
    }
  }

  private final Unit unit;
  private final Scopes scopes;

  private final CallErrors errors;

  private CallFinder(Unit unit) {
    this.unit = unit;
    this.scopes =
        new Scopes(
            unit, "no variable ever changes: yield the new value, or pass it to the next call");
    this.errors = new CallErrors(unit, scopes);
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
    Cursor cursor = new Cursor(entities);
    List<Ast> found = new ArrayList<>();
    while (cursor.hasNext()) {
      int comment = errors.foreignComment(entities, cursor.taken);
      cursor.taken += comment;
      if (comment == 0) {
        found.add(next(cursor, 0, ""));
      }
    }
    return found;
  }

  /**
   * The next entity with all the arguments that it takes, as one of {@code caller}, {@code depth}
   * calls deep.
   */
  private Ast next(Cursor cursor, int depth, String caller) {
    Ast head = cursor.entities.get(cursor.taken++);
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
          cursor,
          depth + 1);
    }
    if (!(head instanceof Identifier identifier)) {
      return head;
    }
    Arities type = resolve(identifier.name());
    // A run of one binary function, as in a long list, is a flat chain and no nesting.
    boolean isChain =
        caller.equals(identifier.name().text()) && !type.isPlain() && type.counts().get(0) > 1;
    return applied(head, type, cursor, isChain ? depth : depth + 1);
  }

  private Ast applied(Ast head, Arities type, Cursor cursor, int depth) {
    if (depth > Grammar.MAX_NESTING + Grammar.NESTING_SLACK) {
      throw unit.abandon(Grammar.tooDeep(head.span()));
    }
    Ast result = head;
    for (int arity : type.counts()) {
      Name name = result instanceof Identifier identifier ? identifier.name() : null;
      List<Ast> arguments = new ArrayList<>();
      while (arguments.size() < arity && cursor.hasNext()) {
        arguments.add(next(cursor, depth, name == null ? "" : name.text()));
      }
      if (arguments.size() < arity && !cursor.ranShort) {
        errors.tooFewArguments(result, arity, arguments, cursor.entities);
      }
      cursor.ranShort |= arguments.size() < arity;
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
      errors.checkParameter(parameter, fn);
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
      errors.unknownName(name);
    }
    return symbol == null ? Arities.PLAIN : typeOf(symbol);
  }
}
