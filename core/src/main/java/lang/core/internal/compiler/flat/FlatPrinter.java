package lang.core.internal.compiler.flat;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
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

/** Prints the flat tree as nested lists. A local is the first letter of its type and a number. */
public final class FlatPrinter {
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private FlatPrinter() {}

  /** One line for each routine. */
  public static String print(List<Routine> routines) {
    StringJoiner lines = new StringJoiner("\n");
    for (Routine routine : routines) {
      FlatPrinter printer = new FlatPrinter();
      StringJoiner head = new StringJoiner(" ", JvmNames.plain(routine.name) + "(", ") = ");
      routine.parameters.forEach(parameter -> head.add(printer.name(parameter)));
      printer.write(routine.body);
      lines.add(head.toString() + printer.text);
    }
    return lines.toString();
  }

  public static String print(FlatNode node) {
    FlatPrinter printer = new FlatPrinter();
    printer.write(node);
    return printer.text.toString();
  }

  private void write(FlatNode node) {
    if (node instanceof Load load) {
      text.append(name(load.local()));
    } else if (node.instruction() instanceof Constant constant) {
      text.append(
          constant.value() == null
              ? (node.type() == JvmType.NEVER ? "unreachable" : "zero")
              : constant.value());
    } else {
      text.append('(').append(head(node));
      for (FlatNode child : node.children()) {
        text.append(' ');
        write(child);
      }
      text.append(')');
    }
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
    Instruction instruction = node.instruction();
    if (instruction instanceof CallJava call) {
      return call.method().getName();
    }
    if (instruction instanceof CallRoutine call) {
      return (call.tail() ? "tail-call " : "call ") + JvmNames.plain(call.routine().name);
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
    return word.toLowerCase(Locale.ROOT);
  }

  private String name(Local local) {
    return Character.toLowerCase(local.type.name().charAt(0)) + String.valueOf(number(local));
  }

  private int number(Object thing) {
    return numbers.computeIfAbsent(thing, first -> numbers.size());
  }
}
