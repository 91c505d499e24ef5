package lang.core.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import lang.core.diagnostic.Words;
import lang.core.internal.ir.Children;
import lang.core.internal.report.Listing.Piece;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.GetField;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Is;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.New;
import lang.core.ir.Expr.SetField;
import lang.core.ir.Expr.Try;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import lang.core.value.Quoting;
import lang.core.value.Seq;

/** Prints the IR as pseudo-code. What fits on a line is written as a call; the rest is indented. */
public final class IrPrinter {
  private static final int WIDTH = 70;
  private static final int TOO_LONG = -1;

  private final Listing.Writer listing;
  private final Map<Expr, Span> spans;
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private IrPrinter(Listing.Writer listing, Map<Expr, Span> spans) {
    this.listing = listing;
    this.spans = spans;
  }

  /** {@code spans} has the places of expressions by identity, as far as they are wanted. */
  public static Listing print(Expr program, Map<Expr, Span> spans) {
    return new Listing(out -> new IrPrinter(out, spans).steps(program, 0, Site.NOWHERE));
  }

  public static String constant(Object value) {
    if (value instanceof Seq list) {
      return list.isSpelt()
          ? constant(Objects.requireNonNullElse(list.asString(), ""))
          : "[" + Words.count(list.size(), "item") + "]";
    }
    if (value instanceof ClassImage.Supplied supplied) {
      return "the run's " + supplied.type().getSimpleName();
    }
    if (value instanceof Operation operation) {
      return operation.name();
    }
    if (value instanceof String text) {
      return Quoting.SOURCE.quote(text);
    }
    if (value instanceof Class<?> type) {
      return type.getSimpleName();
    }
    String plain = value.toString();
    return plain.startsWith(value.getClass().getName() + "@")
        ? "<" + value.getClass().getSimpleName() + ">"
        : plain;
  }

  private void steps(Expr expr, int depth, Span outer) {
    for (Expr step : expr instanceof Block block ? block.steps() : List.of(expr)) {
      print(step, depth, spanOf(expr, outer));
    }
  }

  private void print(Expr expr, int depth, Span outer) {
    Span span = spanOf(expr, outer);
    List<Piece> line = new ArrayList<>();
    listing.line(depth);
    if (inline(expr, WIDTH, span, line) != TOO_LONG) {
      line.forEach(listing::add);
      return;
    }
    listing.add(piece(head(expr).strip(), expr, span));
    List<Expr> parts = Children.of(expr);
    for (int i = 0; i < parts.size(); i++) {
      if (expr instanceof If && i > 0) {
        listing.line(depth).add(i == 1 ? "then" : "else", Category.KEYWORD, span);
      }
      if (expr instanceof Try attempt && i > 0) {
        listing.line(depth).add("catch " + name(attempt.error()), Category.KEYWORD, span);
      }
      if (hasBody(expr)) {
        steps(parts.get(i), depth + 1, span);
      } else {
        print(parts.get(i), depth + 1, span);
      }
    }
  }

  /** Adds the whole expression to the line, and yields its length, or else {@link #TOO_LONG}. */
  private int inline(Expr expr, int room, Span span, List<Piece> line) {
    if (hasBody(expr) || (expr instanceof Block block && !block.steps().isEmpty())) {
      return TOO_LONG;
    }
    String head = head(expr);
    List<Expr> parts = Children.of(expr);
    boolean isCall = !head.endsWith(" ") && (expr instanceof Invoke || !parts.isEmpty());
    line.add(piece(head, expr, span));
    line.add(new Piece(isCall ? "(" : "", Category.PUNCTUATION, span));
    int length = head.length() + (isCall ? 2 : 0);
    for (int i = 0; i < parts.size(); i++) {
      String separator = i == 0 ? "" : ", ";
      line.add(new Piece(separator, Category.PUNCTUATION, span));
      Expr part = parts.get(i);
      int inner = length < room ? inline(part, room - length, spanOf(part, span), line) : TOO_LONG;
      if (inner == TOO_LONG) {
        return TOO_LONG;
      }
      length += separator.length() + inner;
    }
    line.add(new Piece(isCall ? ")" : "", Category.PUNCTUATION, span));
    return length;
  }

  private Span spanOf(Expr expr, Span outer) {
    return spans.isEmpty() ? outer : spans.getOrDefault(expr, outer);
  }

  private static Piece piece(String head, Expr expr, Span span) {
    Category category =
        expr instanceof Const
            ? Listing.categoryOfConstant(head)
            : expr instanceof Get || expr instanceof Assign || expr instanceof Invoke
                ? Category.NAME
                : Category.KEYWORD;
    return new Piece(head, category, span);
  }

  private static boolean hasBody(Expr expr) {
    return expr instanceof If
        || expr instanceof Try
        || expr instanceof Loop
        || expr instanceof Labeled
        || expr instanceof Lambda;
  }

  /**
   * The expression without its parts; it ends in a blank if its one part follows without brackets.
   */
  private String head(Expr expr) {
    if (expr instanceof Const constant) {
      return constant(constant.value());
    }
    if (expr instanceof Get get) {
      return name(get.variable());
    }
    if (expr instanceof Expr.IsSet test) {
      return "is set " + name(test.variable());
    }
    if (expr instanceof Let let) {
      return "let " + declaration(let.variable()) + (let.value() == null ? "" : " = ");
    }
    if (expr instanceof Assign assign) {
      return name(assign.variable()) + " = ";
    }
    if (expr instanceof Labeled labeled) {
      return name(labeled.label(), labeled.label().name()) + ":";
    }
    if (expr instanceof Exit exit) {
      return "exit " + name(exit.label(), exit.label().name()) + " with ";
    }
    if (expr instanceof Lambda lambda) {
      return "function "
          + lambda.name()
          + lambda.parameters().stream()
              .map(this::declaration)
              .collect(Collectors.joining(", ", "(", ")"))
          + typed(lambda.result());
    }
    if (expr instanceof Invoke invoke) {
      return invoke.operation().name();
    }
    if (expr instanceof Is test) {
      return "is" + test.type().getSimpleName();
    }
    if (expr instanceof New made) {
      return "new " + made.shape().name();
    }
    if (expr instanceof Expr.Construct construct) {
      return "construct " + construct.base().getSimpleName() + keys(construct.keys());
    }
    if (expr instanceof Expr.GetSlot get) {
      return "get slot" + keys(List.of(get.key()));
    }
    if (expr instanceof Expr.SetSlot set) {
      return "set slot" + keys(List.of(set.key()));
    }
    if (expr instanceof Expr.CopyWith copy) {
      return "copy with" + keys(copy.keys());
    }
    if (expr instanceof GetField get) {
      return "get " + get.shape().name() + "." + get.field();
    }
    if (expr instanceof SetField set) {
      return "set " + set.shape().name() + "." + set.field();
    }
    return expr instanceof Block block && block.steps().isEmpty()
        ? "nothing"
        : expr.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  private static String keys(List<Object> keys) {
    return keys.stream().map(IrPrinter::constant).collect(Collectors.joining(", ", "[", "]"));
  }

  private String declaration(Var variable) {
    return name(variable) + typed(variable.type());
  }

  private static String typed(Type type) {
    return type == Type.REF ? "" : ": " + type.name().toLowerCase(Locale.ROOT);
  }

  private String name(Var variable) {
    return name(variable, variable.name());
  }

  /** Different things of one name get different numbers. */
  private String name(Object thing, String wish) {
    return names.computeIfAbsent(
        thing,
        unnamed -> {
          int number = uses.merge(wish, 1, Integer::sum);
          return number == 1 ? wish : wish + "#" + number;
        });
  }
}
