package lang.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import lang.core.builtin.Library;
import lang.core.diagnostic.Diagnostic;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.runtime.Context;
import lang.core.source.Name;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.syntax.Grammar;

/**
 * The dialect that the core's own tests run. It has integers and names, and the forms {@code (def x
 * e)}, {@code (set x e)}, {@code (fn x e)}, {@code (add a b)} {@code (f a)} and {@code (use file
 * x)}. Blanks separate all tokens but brackets.
 */
public final class Toy extends Dialect {
  private static final Operation ADD = Operation.of(Toy.class, "add");

  private static final Operation RUN = Operation.of(Toy.class, "run");

  /** How many sources have been translated. */
  public int translations;

  public Toy() {
    super("toy", "Toy", ".toy");
  }

  public static long add(long a, long b) {
    return a + b;
  }

  public static Object run(Context context, Source file) {
    return context.evaluate(file);
  }

  @Override
  public Grammar<?, ?> grammar() {
    throw new UnsupportedOperationException("Toy is parsed by hand");
  }

  @Override
  protected Library builtins() {
    return Library.of();
  }

  @Override
  public Translation translate(Unit unit) {
    translations++;
    Reading reading = new Reading(unit);
    List<Expr> forms = new ArrayList<>();
    while (!reading.tokens.isEmpty()) {
      forms.add(reading.expression());
    }
    return Translation.of(forms, () -> new Program(new Expr.Block(forms), Program.TailCalls.ALL));
  }

  /** Parses, resolves and lowers in one pass. */
  private static final class Reading {
    final Deque<Name> tokens = new ArrayDeque<>();
    final Unit unit;
    final Scopes scopes;

    Reading(Unit unit) {
      this.unit = unit;
      this.scopes = new Scopes(unit);
      Pattern.compile("[()]|[^()\\s]+")
          .matcher(unit.source().text())
          .results()
          .forEach(
              found ->
                  tokens.add(
                      new Name(found.group(), unit.source().span(found.start(), found.end()))));
    }

    Expr expression() {
      Name token = tokens.pop();
      if (token.text().equals("(")) {
        Expr form = form(tokens.pop());
        tokens.pop();
        return form;
      }
      return Character.isDigit(token.text().charAt(0))
          ? new Expr.Const(Long.valueOf(token.text()))
          : new Expr.Get(variable(token));
    }

    Expr form(Name head) {
      return switch (head.text()) {
        case "def" -> {
          Name name = tokens.pop();
          Expr value = expression();
          yield new Expr.Let(scopes.declare(name, Symbol.Kind.VARIABLE, null).variable(), value);
        }
        case "use" -> {
          Name file = tokens.pop();
          Name name = tokens.pop();
          Dependency needed =
              unit.need(file.span(), file.text(), SearchPath.beside(unit.source(), ".toy"));
          needed.reportIfMissing(Diagnostic.Severity.ERROR);
          Symbol symbol = needed.find(name);
          if (symbol == null) {
            throw unit.abandon(Diagnostic.error(name.span(), "it has no " + name.text()));
          }
          // A file's last form is taken for the value of the name.
          yield new Expr.Let(
              scopes.declare(name, symbol).variable(),
              needed.source() == null
                  ? Ir.NIL
                  : RUN.call(file.span(), new Expr.Const(needed.source())));
        }
        case "set" -> new Expr.Assign(variable(tokens.pop()), expression());
        case "add" -> ADD.call(head.span(), expression(), expression());
        case "fn" -> {
          scopes.enter(unit.source().whole());
          Var parameter = scopes.declare(tokens.pop(), Symbol.Kind.PARAMETER, null).variable();
          Expr body = expression();
          scopes.exit();
          yield Ir.lambda("fn", List.of(parameter), null, body);
        }
        default -> Ir.call(new Expr.Get(variable(head)), List.of(expression()), head.span());
      };
    }

    Var variable(Name name) {
      Symbol symbol = scopes.resolve(name);
      if (symbol == null) {
        throw unit.abandon(Diagnostic.error(name.span(), "unknown name " + name.text()));
      }
      return symbol.variable();
    }
  }
}
