package minipy;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.diagnostic.Spelling;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.value.Nil;
import minipy.runtime.ErrorClass;

/** A recursive-descent parser of statements. After an error it goes on with the next statement. */
final class Parser {
  private final Unit unit;
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final List<Span> statements = new ArrayList<>();

  Parser(Unit unit) {
    this.unit = unit;
    this.tokens = new Tokens(unit);
    this.expressions = new ExpressionParser(tokens);
  }

  List<Statement> program() {
    List<Statement> program = sequence();
    unit.parsed(statements);
    return program;
  }

  private List<Statement> sequence() {
    List<Statement> sequence = new ArrayList<>();
    while (!tokens.at(Layout.END) && !tokens.take(Layout.DEDENT)) {
      int start = tokens.position();
      try {
        sequence.add(noted(statement()));
      } catch (Tokens.SyntaxError reported) {
        tokens.recover(start);
      }
    }
    return sequence;
  }

  private Statement statement() {
    Span start = tokens.peek().span();
    return switch (tokens.text()) {
      case "if" -> conditional();
      case "def" -> definition();
      case "try" -> tryStatement();
      case "while", "for" -> loop();
      case Layout.INDENT ->
          throw tokens.error(
              start, "unexpected indentation", "only a line that ends in `:` begins a block");
      default -> line();
    };
  }

  private List<Statement> block() {
    if (tokens.at("if")) {
      throw tokens.error(
          tokens.peek().span(), "expected `:`, found `if`", "write `elif` for `else if`");
    }
    if (tokens.at("=")) {
      throw tokens.error(tokens.peek().span(), "expected `:`, found `=`", "to compare, write `==`");
    }
    tokens.expect(":");
    if (!tokens.take(Layout.NEWLINE)) {
      return List.of(noted(line()));
    }
    if (!tokens.take(Layout.INDENT)) {
      throw tokens.missing("an indented block");
    }
    return sequence();
  }

  private Statement conditional() {
    Span start = tokens.next().span();
    Expression test = expressions.expression();
    List<Statement> then = block();
    List<Statement> otherwise =
        tokens.at("elif") ? List.of(conditional()) : tokens.take("else") ? block() : List.of();
    return new Statement.If(test, then, otherwise, tokens.from(start));
  }

  private Statement definition() {
    Span start = tokens.next().span();
    Name name = tokens.name();
    tokens.expect("(");
    Expression.Function function = expressions.function(name.text(), start, ")", this::block);
    return new Statement.Def(name, function, function.span());
  }

  private Statement loop() {
    Name keyword = tokens.next();
    Name item = keyword.text().equals("for") ? tokens.name() : null;
    if (item != null) {
      tokens.expect("in");
    }
    Expression head = expressions.expression();
    List<Statement> body = block();
    if (tokens.at("else")) {
      throw tokens.lacks("an `else` after a loop");
    }
    Span span = tokens.from(keyword.span());
    return item == null
        ? new Statement.While(head, body, span)
        : new Statement.For(item, head, body, span);
  }

  private Statement tryStatement() {
    Span start = tokens.next().span();
    List<Statement> body = block();
    List<Statement.Except> handlers = new ArrayList<>();
    while (tokens.at("except")) {
      Span keyword = tokens.next().span();
      ErrorClass caught = tokens.at(":") ? ErrorClass.Exception : errorClass();
      Name name = tokens.take("as") ? tokens.name() : null;
      handlers.add(new Statement.Except(caught, name, block(), tokens.from(keyword)));
    }
    if (tokens.at("else")) {
      throw tokens.lacks("an `else` after `try`");
    }
    if (handlers.isEmpty() && !tokens.at("finally")) {
      throw tokens.missing("`except` or `finally`");
    }
    List<Statement> cleanup = tokens.take("finally") ? block() : List.of();
    return new Statement.Try(body, handlers, cleanup, tokens.from(start));
  }

  /** A simple statement, with its line end. */
  private Statement line() {
    Span start = tokens.peek().span();
    Statement statement =
        switch (tokens.text()) {
          case "break", "continue", "pass" -> new Statement.Jump(tokens.next().text(), start);
          case "global", "nonlocal" ->
              new Statement.ScopeDeclaration(
                  tokens.next().text().equals("global"), names(), tokens.from(start));
          case "return" -> returnStatement();
          case "raise" -> raise();
          case "from" -> importing();
          case "import" -> throw tokens.lacks("a plain `import`; write `from NAME import a, b`");
          default -> assignmentOrEvaluation();
        };
    tokens.expect(Layout.NEWLINE);
    return statement;
  }

  private Statement returnStatement() {
    Span start = tokens.next().span();
    return new Statement.Return(expressions.optional(Layout.NEWLINE), tokens.from(start));
  }

  private Statement raise() {
    Span start = tokens.next().span();
    if (tokens.at(Layout.NEWLINE)) {
      return new Statement.Reraise(start);
    }
    ErrorClass raised = errorClass();
    List<Expression> text =
        tokens.take("(") ? tokens.list(")", expressions::expression) : List.of();
    if (text.size() > 1) {
      throw tokens.lacks(text.get(1).span(), "exceptions with several arguments");
    }
    return new Statement.Raise(
        raised,
        text.isEmpty() ? new Expression.Literal(Nil.NONE, start) : text.get(0),
        tokens.from(start));
  }

  private ErrorClass errorClass() {
    if (tokens.at("(")) {
      throw tokens.lacks("tuples");
    }
    Name name = tokens.name();
    if (!ErrorClass.names().contains(name.text())) {
      throw tokens.error(
          name.span(),
          "Minipy lacks an exception called " + name.text(),
          Spelling.advice(
              name.text(),
              ErrorClass.names(),
              "it has "
                  + String.join(", ", ErrorClass.names())
                  + "; a bare `raise` raises a caught one again"));
    }
    return ErrorClass.valueOf(name.text());
  }

  private Statement importing() {
    Span start = tokens.next().span();
    Name module = tokens.name();
    tokens.expect("import");
    if (tokens.at("*")) {
      throw tokens.lacks("`import *`");
    }
    List<Name> names = tokens.take("(") ? tokens.list(")", tokens::name) : names();
    if (tokens.at("as")) {
      throw tokens.lacks("`as` in an import");
    }
    return new Statement.Import(module, names, tokens.from(start));
  }

  private Statement assignmentOrEvaluation() {
    Expression left = expressions.expression();
    if (!tokens.at("=", "+=", "-=", "*=")) {
      return new Statement.Evaluation(left, left.span());
    }
    String form = left instanceof Expression.Operator access ? access.operator().text() : "";
    if (form.equals("[:]") || left instanceof Expression.Display) {
      throw tokens.lacks(left.span(), "assignment to a slice or a list of names");
    }
    if (!(left instanceof Expression.Variable) && !form.equals("[]")) {
      throw tokens.error(left.span(), "this cannot be assigned to", "to compare, write `==`");
    }
    Name operator = tokens.next();
    Expression value = expressions.expression();
    if (tokens.at("=")) {
      throw tokens.lacks("chained assignments");
    }
    return new Statement.Assignment(left, operator, value, tokens.from(left.span()));
  }

  private List<Name> names() {
    List<Name> names = new ArrayList<>();
    do {
      names.add(tokens.name());
    } while (tokens.take(","));
    return names;
  }

  private Statement noted(Statement statement) {
    statements.add(statement.span());
    return statement;
  }
}
