package minipy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import lang.core.value.Nil;
import minipy.runtime.Arithmetic;

/** A recursive-descent parser of expressions, with one method for each level of precedence. */
final class ExpressionParser {
  private static final String[] COMPARISONS = {"==", "!=", "<", "<=", ">", ">=", "in", "not", "is"};
  private static final String ESCAPES = "nt\\'\"";
  private static final String ESCAPED = "\n\t\\'\"";

  private final Tokens tokens;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  Expression expression() {
    if (tokens.at("lambda")) {
      return function("<lambda>", tokens.next().span(), ":", this::lambdaBody);
    }
    Expression value = leftToRight(() -> leftToRight(this::negation, "and"), "or");
    if (!tokens.at("if")) {
      return value;
    }
    Name keyword = tokens.next();
    Expression test = leftToRight(() -> leftToRight(this::negation, "and"), "or");
    tokens.expect("else");
    return operator(keyword, value.span(), test, value, expression());
  }

  /** An expression, or {@code None} if the next token is one of these. */
  Expression optional(String... followers) {
    return tokens.at(followers)
        ? new Expression.Literal(Nil.NIL, tokens.peek().span())
        : expression();
  }

  /** The parameters up to {@code closer}, and then the body. */
  Expression.Function function(
      String name, Span start, String closer, Supplier<List<Statement>> body) {
    List<Expression> defaults = new ArrayList<>();
    List<Name> parameters = tokens.list(closer, () -> parameter(defaults));
    return new Expression.Function(name, parameters, defaults, body.get(), tokens.from(start));
  }

  private Name parameter(List<Expression> defaults) {
    if (tokens.at("*", "**")) {
      throw tokens.lacks("parameters with stars");
    }
    Name name = tokens.name();
    if (tokens.take("=")) {
      defaults.add(expression());
    } else if (!defaults.isEmpty()) {
      throw tokens.error(
          name.span(), name.text() + " needs a default value", "the parameter before it has one");
    }
    return name;
  }

  private List<Statement> lambdaBody() {
    Expression value = expression();
    return List.of(new Statement.Return(value, value.span()));
  }

  private Expression negation() {
    if (!tokens.at("not")) {
      return comparison();
    }
    Name keyword = tokens.next();
    return operator(keyword, keyword.span(), negation());
  }

  private Expression comparison() {
    Expression left = sum();
    if (!tokens.at(COMPARISONS)) {
      return left;
    }
    Name operator = tokens.next();
    boolean isNegated =
        operator.text().equals("not") || (operator.text().equals("is") && tokens.take("not"));
    if (operator.text().equals("not")) {
      tokens.expect("in");
      operator = new Name("in", operator.span());
    }
    Expression right = sum();
    if (operator.text().equals("is")
        && !(right instanceof Expression.Literal literal && literal.value() == Nil.NIL)) {
      throw tokens.lacks(right.span(), "`is` before anything but `None`");
    }
    Expression test = operator(operator, left.span(), left, right);
    if (tokens.at(COMPARISONS)) {
      throw tokens.lacks("chained comparisons");
    }
    return isNegated ? operator(new Name("not", operator.span()), left.span(), test) : test;
  }

  private Expression sum() {
    return leftToRight(() -> leftToRight(this::factor, "*", "//", "%"), "+", "-");
  }

  private Expression factor() {
    if (tokens.at("-")) {
      Name minus = tokens.next();
      return operator(minus, minus.span(), factor());
    }
    Expression base = postfix();
    return tokens.at("**") ? operator(tokens.next(), base.span(), base, factor()) : base;
  }

  private Expression postfix() {
    Span start = tokens.peek().span();
    Expression value = atom();
    while (tokens.at("(", "[", ".")) {
      value =
          switch (tokens.next().text()) {
            case "(" -> new Expression.Call(arguments(value), tokens.from(start));
            case "[" -> subscript(value, start);
            default -> methodCall(value, start);
          };
    }
    return value;
  }

  private List<Expression> arguments(Expression first) {
    List<Expression> parts = new ArrayList<>(List.of(first));
    parts.addAll(tokens.list(")", this::expression));
    return parts;
  }

  private Expression methodCall(Expression receiver, Span start) {
    Name method = tokens.name();
    if (!tokens.take("(")) {
      throw tokens.lacks(method.span(), "attributes; a method can only be called");
    }
    return new Expression.MethodCall(method, arguments(receiver), tokens.from(start));
  }

  private Expression subscript(Expression whole, Span start) {
    Expression from = optional(":");
    Expression to = tokens.take(":") ? optional("]", ":") : null;
    if (tokens.at(":")) {
      throw tokens.lacks("slices with a step");
    }
    tokens.expect("]");
    Span span = tokens.from(start);
    return to == null
        ? operator(new Name("[]", span), start, whole, from)
        : operator(new Name("[:]", span), start, whole, from, to);
  }

  private Expression atom() {
    Span start = tokens.peek().span();
    Category category = tokens.peek().category();
    if (category == Category.NAME) {
      return variable();
    }
    if (category == Category.NUMBER || category == Category.STRING) {
      return new Expression.Literal(category == Category.NUMBER ? integer() : string(), start);
    }
    if (tokens.at("None", "True", "False")) {
      String word = tokens.next().text();
      return new Expression.Literal(word.equals("None") ? Nil.NIL : word.equals("True"), start);
    }
    if (tokens.take("[")) {
      return new Expression.Display(false, tokens.list("]", this::expression), tokens.from(start));
    }
    if (tokens.take("{")) {
      return new Expression.Display(
          true,
          tokens.list("}", this::entry).stream().flatMap(List::stream).toList(),
          tokens.from(start));
    }
    if (tokens.at("+", "*", "**")) {
      throw tokens.lacks("`" + tokens.text() + "` before an operand");
    }
    if (!tokens.take("(")) {
      throw tokens.expected("an expression");
    }
    Expression inner = tokens.at(")") ? null : expression();
    if (inner == null || tokens.at(",", "for")) {
      throw tokens.lacks(tokens.at("for") ? "comprehensions" : "tuples");
    }
    tokens.expect(")");
    return inner;
  }

  private Expression variable() {
    Name name = tokens.next();
    if (tokens.peek().category() == Category.STRING
        && tokens.peek().span().start() == name.span().end()) {
      throw tokens.lacks(name.span(), "strings with a prefix");
    }
    return new Expression.Variable(name, name.span());
  }

  private List<Expression> entry() {
    Expression key = expression();
    if (tokens.at(",", "}", "for")) {
      throw tokens.lacks(key.span(), "sets");
    }
    tokens.expect(":");
    return List.of(key, expression());
  }

  private Object integer() {
    if (!tokens.text().matches("0+|[1-9][0-9]*")) {
      throw tokens.lacks("numbers other than plain decimal integers");
    }
    return Arithmetic.normalised(new BigInteger(tokens.next().text()));
  }

  private String string() {
    Name token = tokens.next();
    if (tokens.peek().category() == Category.STRING
        || (token.text().length() == 2 && tokens.peek().category() == Category.BAD)) {
      throw tokens.lacks(token.span(), "triple quotes and strings side by side");
    }
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < token.text().length() - 1; i++) {
      char letter = token.text().charAt(i);
      int escape = letter == '\\' ? ESCAPES.indexOf(token.text().charAt(++i)) : 0;
      if (escape < 0) {
        throw tokens.lacks(token.span(), "the escape \\" + token.text().charAt(i));
      }
      text.append(letter == '\\' ? ESCAPED.charAt(escape) : letter);
    }
    return text.toString();
  }

  private Expression leftToRight(Supplier<Expression> operand, String... operators) {
    Span start = tokens.peek().span();
    Expression left = operand.get();
    while (tokens.at(operators)) {
      left = operator(tokens.next(), start, left, operand.get());
    }
    return left;
  }

  private Expression operator(Name operator, Span start, Expression... operands) {
    return new Expression.Operator(operator, List.of(operands), tokens.from(start));
  }
}
