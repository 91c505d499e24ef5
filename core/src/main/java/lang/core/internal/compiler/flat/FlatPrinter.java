package lang.core.internal.compiler.flat;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;
import lang.core.internal.report.IrPrinter;
import lang.core.internal.report.Listing;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;

/**
 * Prints the flat tree as nested lists, for {@code lang dump}, the verifier's messages and the
 * passes' tests. A local is the first letter of its type and a number.
 */
public final class FlatPrinter {
  private static final int WIDTH = 50;
  private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z])(?=[A-Z])|_");

  private final Listing.Writer listing;
  private final Origins origins;
  private final Map<String, String> words = new HashMap<>();
  private Map<Object, Integer> numbers = new HashMap<>();

  /** What tells apart the routines of one name, such as the specialisations of a function. */
  private final Map<Routine, String> suffixes = new HashMap<>();

  private FlatPrinter(Listing.Writer listing, Origins origins) {
    this.listing = listing;
    this.origins = origins;
  }

  /** Each routine with its body below it. A list that is too long for a line is indented. */
  public static Listing print(List<Routine> routines, Origins origins) {
    return new Listing(out -> new FlatPrinter(out, origins).indented(routines));
  }

  /** One line for each routine. */
  public static String print(List<Routine> routines) {
    return new Listing(out -> routines.forEach(new FlatPrinter(out, Origins.NONE)::inline))
        .text()
        .strip();
  }

  public static String print(FlatNode node) {
    return new Listing(out -> new FlatPrinter(out.line(0), Origins.NONE).inline(node, Site.NOWHERE))
        .text()
        .strip();
  }

  private void begin(Routine routine, String ending) {
    numbers = new HashMap<>();
    StringJoiner head = new StringJoiner(" ", name(routine) + "(", ")" + ending);
    routine.parameters.forEach(parameter -> head.add(name(parameter)));
    listing.line(0).add(head.toString(), Category.NAME, routine.span);
  }

  private void indented(List<Routine> routines) {
    Map<String, Integer> uses = new HashMap<>();
    for (Routine routine : routines) {
      int number = uses.merge(JvmNames.plain(routine.name), 1, Integer::sum);
      suffixes.put(routine, number == 1 ? "" : "#" + number);
    }
    for (Routine routine : routines) {
      if (routine != routines.get(0)) {
        listing.line(0);
      }
      begin(routine, ": " + routine.result.name().toLowerCase(Locale.ROOT));
      listing.line(1);
      indented(routine.body, 1, routine.span);
    }
  }

  private void indented(FlatNode node, int depth, Span outer) {
    if (node.children().isEmpty() || roomAfter(node, WIDTH) >= 0) {
      inline(node, outer);
      return;
    }
    Span span = origins.of(node, outer);
    listing.add("(", Category.PUNCTUATION, span).add(head(node), Category.KEYWORD, span);
    for (FlatNode child : node.children()) {
      listing.line(depth + 1);
      indented(child, depth + 1, span);
    }
    listing.add(")", Category.PUNCTUATION, span);
  }

  /** What is left of the room once the node is on the line. It gives up as soon as nothing is. */
  private int roomAfter(FlatNode node, int room) {
    String atom = atom(node);
    int left = room - (atom != null ? atom.length() : head(node).length() + 2);
    List<FlatNode> children = node.children();
    for (int i = 0; left >= 0 && i < children.size(); i++) {
      left = roomAfter(children.get(i), left - 1);
    }
    return left;
  }

  private void inline(Routine routine) {
    begin(routine, " = ");
    inline(routine.body, routine.span);
  }

  private void inline(FlatNode node, Span outer) {
    Span span = origins.of(node, outer);
    String atom = atom(node);
    if (atom != null) {
      listing.add(
          atom, node instanceof Load ? Category.NAME : Listing.categoryOfConstant(atom), span);
      return;
    }
    listing.add("(", Category.PUNCTUATION, span).add(head(node), Category.KEYWORD, span);
    for (FlatNode child : node.children()) {
      listing.add(" ", Category.PUNCTUATION, span);
      inline(child, span);
    }
    listing.add(")", Category.PUNCTUATION, span);
  }

  /** The text of a local or a constant, which need no brackets. */
  private @Nullable String atom(FlatNode node) {
    if (node instanceof Load load) {
      return name(load.local());
    }
    if (!(node.instruction() instanceof Constant constant)) {
      return null;
    }
    if (constant.value() instanceof ClassImage.Supplied supplied) {
      return "<" + supplied.type().getSimpleName() + ">";
    }
    return constant.value() != null
        ? IrPrinter.constant(constant.value())
        : node.type() == JvmType.NEVER ? "unreachable" : "zero";
  }

  private String head(FlatNode node) {
    if (node instanceof Store store) {
      return "store " + name(store.local());
    }
    if (node instanceof Region region) {
      return "region @" + number(region.landing());
    }
    if (node instanceof Jump jump) {
      return "jump @" + number(jump.landing());
    }
    if (node instanceof FlatNode.Switch choice) {
      return "switch " + choice.labels();
    }
    if (node instanceof FlatNode.TryCatch guard) {
      return "try-catch " + name(guard.caught());
    }
    Instruction instruction = node.instruction();
    if (instruction instanceof Instruction.Allocate allocate) {
      return "allocate " + JvmNames.plain(allocate.layout().name);
    }
    if (instruction instanceof Instruction.InstanceOf test) {
      return "instance-of " + test.type().getSimpleName();
    }
    if (instruction instanceof CallJava call) {
      return call.method().getName();
    }
    if (instruction instanceof CallRoutine call) {
      return (call.tail() ? "tail-call " : "call ") + name(call.routine());
    }
    if (instruction instanceof Read read) {
      return "read " + read.field().name;
    }
    if (instruction instanceof Write write) {
      return "write " + write.field().name;
    }
    String word =
        instruction instanceof Compare compare
            ? compare.relation().name()
            : instruction instanceof Primitive plain
                ? org.objectweb.asm.util.Printer.OPCODES[plain.opcode()]
                : instruction instanceof Convert
                    ? "to-" + node.type()
                    : requireNonNullElse(instruction, node).getClass().getSimpleName();
    return words.computeIfAbsent(word, FlatPrinter::hyphenated);
  }

  private static String hyphenated(String name) {
    return WORD_BOUNDARY.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }

  private String name(Routine routine) {
    return JvmNames.plain(routine.name) + suffixes.getOrDefault(routine, "");
  }

  private String name(Local local) {
    return Character.toLowerCase(local.type.name().charAt(0)) + String.valueOf(number(local));
  }

  private int number(Object thing) {
    return numbers.computeIfAbsent(thing, first -> numbers.size());
  }
}
