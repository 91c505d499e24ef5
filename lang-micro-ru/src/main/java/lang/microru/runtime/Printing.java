package lang.microru.runtime;

import lang.core.builtin.Builtin;
import lang.core.runtime.Closure;
import lang.core.runtime.Threads;
import lang.core.value.Hash;
import lang.core.value.Numbers;
import lang.core.value.Quoting;
import lang.core.value.Seq;
import lang.core.value.Values;

/** Micro-RU's values as text. */
public final class Printing {
  private Printing() {}

  @Builtin(help = "Any value as text. A string is a list, so it shows as its characters' codes.")
  public static Seq str(Object value) {
    return text(value, false, false);
  }

  @Builtin(help = "A string in quotes, with escapes.")
  public static Seq strs(Object text) {
    return Seq.of(quoted(text));
  }

  @Builtin(help = "A list of strings as text, with each string in quotes.")
  public static Seq strl(Seq list) {
    return text(list, false, true);
  }

  @Builtin(help = "A hash as text, with its keys as strings in quotes.")
  public static Seq strh(Hash hash) {
    return text(hash, true, false);
  }

  @Builtin(help = "A hash as text, with its keys and values as strings in quotes.")
  public static Seq strhh(Hash hash) {
    return text(hash, true, true);
  }

  static String number(double value) {
    return Double.isNaN(value)
        ? "nan"
        : Double.isInfinite(value)
            ? (value > 0 ? "inf" : "-inf")
            : Numbers.format(value, -4, 16, 2);
  }

  static String atom(Object value) {
    return value instanceof Double number
        ? number(number)
        : value instanceof Closure
            ? String.format("<closure 0x%x>", System.identityHashCode(value))
            : "nil";
  }

  private static Seq text(Object value, boolean quotesKeys, boolean quotesItems) {
    return Seq.of(
        value instanceof Double number
            ? number(number)
            : Threads.deeply(
                () -> write(value, quotesKeys, quotesItems, new StringBuilder()).toString()));
  }

  private static StringBuilder write(
      Object value, boolean quotesKeys, boolean quotesItems, StringBuilder text) {
    int start = text.length() + 1;
    if (value instanceof Seq list) {
      text.append('[');
      for (Object item : list.toArray()) {
        part(item, quotesItems, text.append(text.length() > start ? ", " : ""));
      }
      return text.append(']');
    }
    if (value instanceof Hash hash) {
      text.append('{');
      for (Hash.Pair pair : hash.pairs()) {
        part(
            pair.value(),
            quotesItems,
            part(pair.key(), quotesKeys, text.append(text.length() > start ? ", " : ""))
                .append(": "));
      }
      return text.append('}');
    }
    return value instanceof Pack pack
        ? part(pack.content(), false, text.append('(')).append(')')
        : text.append(atom(value));
  }

  private static StringBuilder part(Object value, boolean inQuotes, StringBuilder text) {
    return inQuotes ? text.append(quoted(value)) : write(value, false, false, text);
  }

  private static String quoted(Object text) {
    return Quoting.ASCII.quote(Values.text(text));
  }
}
