package minipy.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.builtin.BuiltinClosure;
import lang.core.runtime.Closure;
import lang.core.runtime.Noun;
import lang.core.value.Nil;

/** Values as text, as Python's {@code str} and {@code repr} give them. */
final class Printing {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");

  private final StringBuilder text = new StringBuilder();

  /** The lists and dicts that are being written. One that holds itself is cut short. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private Printing() {}

  static String str(Object value) {
    return value instanceof String string
        ? string
        : value instanceof PyError error ? error.text() : repr(value);
  }

  static String repr(Object value) {
    return value instanceof PyList || value instanceof Dict
        ? new Printing().write(value).toString()
        : atom(value);
  }

  static String typeName(Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return value instanceof Number ? "int" : "bool";
    }
    Noun noun = value.getClass().getAnnotation(Noun.class);
    return noun != null
        ? noun.value()
        : value instanceof String ? "str" : value instanceof Closure ? "function" : "None";
  }

  private StringBuilder write(Object value) {
    if (!(value instanceof PyList || value instanceof Dict)) {
      return text.append(atom(value));
    }
    text.append(value instanceof PyList ? '[' : '{');
    if (open.add(value)) {
      writeItems(value);
      open.remove(value);
    } else {
      text.append("...");
    }
    return text.append(value instanceof PyList ? ']' : '}');
  }

  private void writeItems(Object whole) {
    for (Iterator<?> items = Sequences.iterate(whole); items.hasNext(); ) {
      Object item = items.next();
      write(item);
      if (whole instanceof Dict dict) {
        text.append(": ");
        write(requireNonNull(dict.get(item)));
      }
      text.append(items.hasNext() ? ", " : "");
    }
  }

  private static String atom(Object value) {
    if (value instanceof String string) {
      return quoted(string);
    }
    if (value instanceof Closure function) {
      return (function instanceof BuiltinClosure ? "<built-in function " : "<function ")
          + function.info().name()
          + ">";
    }
    if (value instanceof Boolean truth) {
      return truth ? "True" : "False";
    }
    return value instanceof Nil
        ? "None"
        : value instanceof PyError error ? error.repr() : value.toString();
  }

  private static String quoted(String string) {
    String quote = string.contains("'") && !string.contains("\"") ? "\"" : "'";
    String escaped = string.replace("\\", "\\\\").replace(quote, "\\" + quote);
    return quote
        + UNPRINTABLE
            .matcher(escaped)
            .replaceAll(found -> Matcher.quoteReplacement(escape(found.group().codePointAt(0))))
        + quote;
  }

  private static String escape(int code) {
    return switch (code) {
      case '\n' -> "\\n";
      case '\t' -> "\\t";
      case '\r' -> "\\r";
      default ->
          String.format(code < 0x100 ? "\\x%02x" : code < 0x10000 ? "\\u%04x" : "\\U%08x", code);
    };
  }
}
