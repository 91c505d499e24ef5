package minipy.runtime;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.builtin.Builtin;
import lang.core.builtin.Library;
import lang.core.value.Nil;

/**
 * The methods of lists, dicts and strings. No two types share a name, so a call needs no look-up.
 */
public final class Methods {
  public static final Library ALL = Library.of(Methods.class);

  private static final Pattern BLANKS = Pattern.compile("[\\p{IsWhite_Space}\\x1c-\\x1f]+");

  private Methods() {}

  @Builtin(help = "Adds an item to the end of a list.")
  public static Object append(PyList list, Object item) {
    list.add(item);
    return Nil.NIL;
  }

  @Builtin(help = "Takes the last item, or the one at an index, out of a list.")
  public static Object pop(PyList list, Object... index) {

    Builtins.requireAtMost(1, index, "pop");
    return list.remove(Sequences.index(index.length == 0 ? -1L : index[0], list.size()));
  }

  @Builtin(help = "The value of a dict's key, or else None or the given one.")
  public static Object get(Dict dict, Object key, Object... otherwise) {
    Object value = dict.get(key);
    Builtins.requireAtMost(1, otherwise, "get");
    return value != null ? value : otherwise.length == 0 ? Nil.NIL : otherwise[0];
  }

  @Builtin(
      help = "The parts of a string between separators, or its words; a count limits the cuts.")
  public static PyList split(String text, Object... separatorAndCount) {

    Builtins.requireAtMost(2, separatorAndCount, "split");
    long cuts = separatorAndCount.length == 2 ? Arithmetic.clamped(separatorAndCount[1]) : -1;
    int limit = cuts < 0 || cuts > text.length() ? -1 : (int) cuts + 1;
    if (separatorAndCount.length == 0 || separatorAndCount[0] == Nil.NIL) {
      Matcher margin = BLANKS.matcher(text);
      PyList words =
          PyList.of(BLANKS.split(margin.lookingAt() ? text.substring(margin.end()) : text, limit));
      words.remove("");
      return words;
    }
    String separator = Sequences.string(separatorAndCount[0]);
    if (separator.isEmpty()) {
      throw ErrorClass.ValueError.error("empty separator");
    }
    return PyList.of(text.split(Pattern.quote(separator), limit));
  }

  @Builtin(help = "The strings, with this one between them.")
  public static String join(String separator, Object strings) {
    StringJoiner joined = new StringJoiner(separator);
    Sequences.iterate(strings).forEachRemaining(part -> joined.add(Sequences.string(part)));
    return joined.toString();
  }

  @Builtin(help = "The string in capitals.")
  public static String upper(String string) {
    return string.toUpperCase(Locale.ROOT);
  }

  @Builtin(help = "The string in small letters.")
  public static String lower(String string) {
    return string.toLowerCase(Locale.ROOT);
  }

  /** The class of the values that have this method. */
  public static Class<?> ownerOf(String method) {
    return ALL.get(method).general().getParameterTypes()[0];
  }

  public static Object receiver(Object value, Class<?> owner, String method) {
    if (value instanceof Dict && method.equals("pop")) {
      throw PyError.lacks("a dict's pop");
    }
    if (!owner.isInstance(value)) {
      throw ErrorClass.AttributeError.error(
          "unknown method " + method + " of " + Printing.typeName(value));
    }
    return value;
  }
}
