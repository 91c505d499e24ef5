package lang.core.internal.editing;

import java.util.ArrayList;
import java.util.List;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.ToyGrammar.StatementContext;
import lang.core.internal.editing.ToyGrammar.StatementSequenceContext;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.runtime.RunError;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * A tiny language for the tests of the tools, since the core cannot use the real dialects. Each
 * line is a statement, and a step.
 *
 * <pre>
 * let x = 1 + 2     # also `/`; the numbers are whole
 * fun f n {         # one parameter; the last statement is the result
 *   if n { x }      # unless n is 0
 * }
 * f 3
 * </pre>
 *
 * In a variant that looks at indentation, a line of any other words is allowed.
 */
public final class ToyDialect extends Dialect {
  /** The one stage of the front end that looks at indentation. */
  enum Indentation {
    NONE,
    HIDDEN_CHANNEL,
    TOKEN_HOOK,
    /** The same, but the grammar lets the tools know. */
    DECLARED,
    PARSER,
    TREE_BUILDER,
    CHECKER,
    LOWERING
  }

  private record Line(List<Name> words, List<Line> body, int column, Span span) {}

  private final Indentation indentation;

  public ToyDialect() {
    this(Indentation.NONE);
  }

  ToyDialect(Indentation indentation) {
    super("toy", "Toy", ".toy");
    this.indentation = indentation;
  }

  /** Runs a program as a launch with this observer does. */
  public static Outcome run(Source source, Observer observer) {
    Session session =
        new Session(
            new ToyDialect(),
            observer.prepare(CompileOptions.DEFAULT),
            MapNamespace.ofProgram(),
            HostBuilder.bare(),
            source);
    Analysis file = session.analyse(source);
    Program observed = observer.instrument(file.checked().lowering().get(), file);
    Session.Code code =
        session.compile(
            new Analysis(file.dialect(), file.unit(), Translation.of(List.of(), () -> observed)));
    observer.begins(session);
    Outcome outcome = session.runAndWait(() -> session.run(code));
    observer.ended(outcome);
    return session.close(outcome);
  }

  Analysis analyse(String text) {
    return Analysis.of(
        this,
        Source.of("main.toy", text),
        HostBuilder.bare(),
        CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE),
        MapNamespace.ofProgram());
  }

  public static Object add(Object left, Object right) {
    return (Long) left + (Long) right;
  }

  public static Object divide(Object left, Object right) {
    if (!isTrue(right)) {
      throw new RunError("division by zero");
    }
    return (Long) left / (Long) right;
  }

  public static boolean isTrue(Object value) {
    return !value.equals(0L);
  }

  @Override
  public ToyGrammar grammar() {
    return new ToyGrammar(indentation);
  }

  @Override
  protected Library builtins() {
    return Library.of();
  }

  @Override
  public Translation translate(Unit unit) {
    List<Line> lines = lines(grammar().parse(unit), unit.source());
    Expr body = new Lowering(unit).block(lines);
    return Translation.of(lines, () -> new Program(body, Program.TailCalls.ALL));
  }

  private List<Line> lines(StatementSequenceContext sequence, Source source) {
    List<Line> lines = new ArrayList<>();
    for (StatementContext statement : sequence.getRuleContexts(StatementContext.class)) {
      List<Name> words = new ArrayList<>();
      List<Line> body = new ArrayList<>();
      for (var child : statement.children) {
        if (child instanceof StatementSequenceContext block) {
          body.addAll(lines(block, source));
        } else if (child instanceof TerminalNode word && !word.getText().isBlank()) {
          Token token = word.getSymbol();
          words.add(
              new Name(
                  token.getText(), source.span(token.getStartIndex(), token.getStopIndex() + 1)));
        }
      }
      Span span = words.get(0).span().to(words.get(words.size() - 1).span());
      lines.add(
          new Line(words, body, indentation == Indentation.TREE_BUILDER ? span.column() : 0, span));
    }
    return lines;
  }

  /** Resolves the names and makes the IR, in one pass. */
  private final class Lowering {
    private final Unit unit;
    private final Scopes scopes;

    Lowering(Unit unit) {
      this.unit = unit;
      this.scopes = new Scopes(unit);
    }

    Expr block(List<Line> lines) {
      return Ir.sequence(lines, line -> unit.step(line.span(), statement(line)));
    }

    private Expr statement(Line line) {
      List<Name> words = line.words();
      if (indentation == Indentation.CHECKER
          && words.get(0).text().equals("indented")
          && line.span().column() == 1) {
        unit.error(line.span(), "this line must be indented");
      }
      return switch (words.get(0).text()) {
        case "let" -> {
          Expr value = expression(words.subList(3, words.size()));
          yield new Expr.Let(
              scopes.declare(words.get(1), Symbol.Kind.VARIABLE, null).variable(), value);
        }
        case "fun" -> function(line);
        case "if" ->
            new Expr.If(
                operation("isTrue", line.span(), atom(words.get(1))), block(line.body()), Ir.NIL);
        default ->
            indentation == Indentation.NONE
                ? expression(words)
                : operation(
                    "isTrue",
                    line.span(),
                    new Expr.Const(
                        indentation == Indentation.LOWERING ? (long) line.span().column() : 0L));
      };
    }

    private Expr function(Line line) {
      Name name = line.words().get(1);
      Var variable = scopes.declare(name, Symbol.Kind.FUNCTION, null).variable();
      scopes.enter(line.span());
      Var parameter = scopes.declare(line.words().get(2), Symbol.Kind.PARAMETER, null).variable();
      Expr body = block(line.body());
      scopes.exit();
      return new Expr.Let(variable, Ir.lambda(name.text(), List.of(parameter), null, body));
    }

    private Expr expression(List<Name> words) {
      Expr first = atom(words.get(0));
      Span span = words.get(0).span();
      return switch (words.size()) {
        case 1 -> first;
        case 2 -> Ir.call(first, List.of(atom(words.get(1))), span);
        default ->
            operation(
                words.get(1).text().equals("/") ? "divide" : "add",
                words.get(1).span(),
                first,
                atom(words.get(2)));
      };
    }

    private Expr atom(Name word) {
      if (word.text().matches("\\d+")) {
        return new Expr.Const(Long.valueOf(word.text()));
      }
      Symbol symbol = scopes.resolve(word);
      if (symbol == null) {
        unit.error(word.span(), "unknown name " + word.text());
        return Ir.NIL;
      }
      return new Expr.Get(symbol.variable());
    }

    private Expr operation(String method, Span span, Expr... arguments) {
      return Operation.of(ToyDialect.class, method).call(span, arguments);
    }
  }
}
