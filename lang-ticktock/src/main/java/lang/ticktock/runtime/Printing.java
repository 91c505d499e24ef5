package lang.ticktock.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.builtin.Builtin;
import lang.core.runtime.Threads;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.Numbers;
import lang.core.value.Quoting;
import lang.core.value.Seq;
import lang.core.value.Values;

/** Tick-tock's values as text. Lists and hashes are compact JSON. */
public final class Printing {
  private Printing() {}

  @Builtin(
      help =
          "Any value as text; a list or hash as JSON. A string is a list, so it shows as its characters' codes.")
  public static Seq str(Object value) {
    return Seq.of(
        value instanceof Seq || value instanceof Hash
            ? Threads.deeply(() -> json(value, false, new StringBuilder()).toString())
            : atom(value));
  }

  @Builtin(help = "A string in quotes, with escapes.")
  public static Seq strs(Object text) {
    return Seq.of(Quoting.SOURCE.quote(Values.text(text)));
  }

  @Builtin(help = "A list of strings, as JSON.")
  public static Seq strl(Seq list) {
    return Seq.of(json(list, true, new StringBuilder()).toString());
  }

  @Builtin(help = "A hash, as JSON with string keys.")
  public static Seq strh(Hash hash) {
    return str(hash);
  }

  @Builtin(help = "A hash of strings, as JSON with string keys.")
  public static Seq strhh(Hash hash) {
    return Seq.of(json(hash, true, new StringBuilder()).toString());
  }

  static String atom(Object value) {
    if (!(value instanceof Double number)) {
      return value == Nil.NIL ? "null" : value.toString();
    }
    return number.isNaN()
        ? "NaN"
        : number.isInfinite() ? (number > 0 ? "+Inf" : "-Inf") : Numbers.format(number, -4, 6, 2);
  }

  /** With {@code holdsStrings}, the items directly inside are written as strings. */
  private static StringBuilder json(Object value, boolean holdsStrings, StringBuilder text) {
    int start = text.length() + 1;
    if (value instanceof Seq list) {
      text.append('[');
      for (Object item : list.toArray()) {
        item(item, holdsStrings, text.append(text.length() > start ? "," : ""));
      }
      return text.append(']');
    }
    if (value instanceof Hash hash) {
      text.append('{');
      for (Map.Entry<String, Object> pair : sorted(hash)) {
        item(
            pair.getValue(),
            holdsStrings,
            text.append(text.length() > start ? "," : "")
                .append(Quoting.JSON.quote(pair.getKey()))
                .append(':'));
      }
      return text.append('}');
    }
    if (value instanceof Double number) {
      return text.append(
          Double.isFinite(number) ? Numbers.format(number, -6, 21, 1) : atom(number));
    }
    return text.append(value == Nil.NIL ? atom(value) : Quoting.JSON.quote(atom(value)));
  }

  private static void item(Object value, boolean isString, StringBuilder text) {
    if (isString) {
      text.append(Quoting.JSON.quote(Values.text(value)));
    } else {
      json(value, false, text);
    }
  }

  private static List<Map.Entry<String, Object>> sorted(Hash hash) {
    List<Map.Entry<String, Object>> pairs = new ArrayList<>();
    for (Hash.Pair pair : hash.pairs()) {
      pairs.add(
          Map.entry(
              pair.key() instanceof Seq ? Values.text(pair.key()) : atom(pair.key()),
              pair.value()));
    }
    pairs.sort(Map.Entry.comparingByKey());
    return pairs;
  }
}
