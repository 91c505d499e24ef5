package lang.core.internal.report;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import lang.core.diagnostic.Words;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.ClassImage;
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
import lang.core.value.Quoting;
import lang.core.value.Seq;
import org.jspecify.annotations.Nullable;

/** Prints the IR as pseudo-code. What fits on a line is written as a call; the rest is indented. */
public final class IrPrinter {
  private static final int WIDTH = 70;

  private final IndentedText outline = new IndentedText();
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private IrPrinter() {}

  public static String print(Expr program) {
    IrPrinter printer = new IrPrinter();
    printer.steps(program, 0);
    return printer.outline.toString();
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

  private void steps(Expr expr, int depth) {
    for (Expr step : expr instanceof Block block ? block.steps() : List.of(expr)) {
      print(step, depth);
    }
  }

  private void print(Expr expr, int depth) {
    String line = inline(expr, WIDTH);
    outline.line(depth, line != null ? line : head(expr).strip());
    List<Expr> parts = line != null ? List.of() : Children.of(expr);
    for (int i = 0; i < parts.size(); i++) {
      if (expr instanceof If && i > 0) {
        outline.line(depth, i == 1 ? "then" : "else");
      }
      if (expr instanceof Try attempt && i > 0) {
        outline.line(depth, "catch " + name(attempt.error()));
      }
      if (hasBody(expr)) {
        steps(parts.get(i), depth + 1);
      } else {
        print(parts.get(i), depth + 1);
      }
    }
  }

  private @Nullable String inline(Expr expr, int room) {
    if (hasBody(expr) || (expr instanceof Block block && !block.steps().isEmpty())) {
      return null;
    }
    String head = head(expr);
    boolean isCall =
        !head.endsWith(" ") && (expr instanceof Invoke || !Children.of(expr).isEmpty());
    StringJoiner text = new StringJoiner(", ", head + (isCall ? "(" : ""), isCall ? ")" : "");
    for (Expr part : Children.of(expr)) {
      String inner = text.length() < room ? inline(part, room - text.length()) : null;
      if (inner == null) {
        return null;
      }
      text.add(inner);
    }
    return text.toString();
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
