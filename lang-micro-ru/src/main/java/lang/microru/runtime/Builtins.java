package lang.microru.runtime;

import java.util.stream.Stream;
import lang.core.builtin.Builtin;
import lang.core.diagnostic.Words;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Closure;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.value.DataBuiltins;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.Numbers;
import lang.core.value.Seq;
import lang.core.value.Values;

/** The built-ins on data and on the system that are Micro-RU's own. */
public final class Builtins {
  private static final int HIGHEST_STATUS = 127;

  private Builtins() {}

  @Builtin(name = "$", help = "The empty list; an older name for `[]`.")
  public static Seq emptyList() {
    return Seq.EMPTY;
  }

  @Builtin(help = "\"nil\", \"num\", \"list\", \"hash\", \"pack\" or \"closure\".")
  public static Seq type(Object value) {
    return Seq.of(typeName(value));
  }

  @Builtin(help = "The number that a string spells; blanks around it are ignored.")
  public static double num(Object text) {
    Double number = Numbers.parse(Values.text(text).strip());
    if (number == null) {
      throw new RunError("num cannot read " + Words.quote(Values.text(text)) + " as a number")
          .help("it takes decimal digits, such as \"12.5\"");
    }
    return number;
  }

  @Builtin(help = "The first item, or nil for the empty list.")
  public static Object head(Seq list) {
    return list.isEmpty() ? Nil.NIL : list.head();
  }

  @Builtin(help = "All but the first item, or nil for the empty list.")
  public static Object tail(Seq list) {
    return list.isEmpty() ? Nil.NIL : list.tail();
  }

  @Builtin(help = "The number of items in a list or keys in a hash; 1 for a pack.")
  public static double size(Object container) {
    return container instanceof Pack ? 1 : DataBuiltins.size(container);
  }

  @Builtin(
      name = ".",
      help = "The item at an index or key, or nil. A negative index counts from the end.")
  public static Object item(Object index, Object container) {
    if (container instanceof Hash hash) {
      return hash.get(key(index));
    }
    if (index instanceof Double position) {
      return item(position.doubleValue(), container);
    }
    throw container instanceof Seq || container instanceof Pack
        ? new ArgumentError("a number as its index", index)
            .help("the index comes first: `. 0 list`")
        : DataBuiltins.notAContainer(container).help("the index comes first: `. 0 list`");
  }

  public static Object item(double index, Object container) {
    if (container instanceof Seq list) {
      long place = (long) index < 0 ? (long) index + list.size() : (long) index;
      return place >= 0 && place < list.size() && !Double.isNaN(index)
          ? list.get((int) place)
          : Nil.NIL;
    }
    if (container instanceof Hash hash) {
      return hash.get(index);
    }
    if (container instanceof Pack pack) {
      return Thunk.force(item(index, Seq.EMPTY.cons(pack.content())));
    }
    throw DataBuiltins.notAContainer(container);
  }

  @Builtin(name = "#", help = "The hash with the key set to the value; nil removes the key.")
  public static Hash with(Object key, Object value, Hash hash) {
    return hash.with(key(key), value);
  }

  @Builtin(name = ">@", help = "Wraps a value in a pack, so that a thunk is not run.")
  public static Pack pack(Object value) {
    return new Pack(value);
  }

  @Builtin(name = "<@", help = "The value in a pack; a thunk there is run.")
  public static Object unpack(Pack pack) {
    return Thunk.force(pack.content());
  }

  @Builtin(
      name = "<<@",
      help = "Opens packs, and runs the thunks in them, until the result is not a pack.")
  public static Object unpackAll(Object value) {
    Object result = value;
    while (result instanceof Pack pack) {
      result = unpack(pack);
    }
    return result;
  }

  public static double unpackAll(double value) {
    return value;
  }

  @Builtin(help = "The program's path, and then its arguments.")
  public static Seq args(Context context) {
    return Seq.of(
        Stream.concat(Stream.of(context.program().name()), context.host().arguments().stream())
            .map(Seq::of)
            .toArray());
  }

  @Builtin(help = "An environment variable, or one from the file .env, or nil.")
  public static Object env(EnvironmentVariables environment, Object name) {
    String value = environment.get(Values.text(name));
    return value == null ? Nil.NIL : Seq.of(value);
  }

  @Builtin(help = "Seconds since 1970.")
  public static double time(Context context) {
    return context.seconds();
  }

  @Builtin(help = "Waits for this many seconds.")
  public static void sleep(Context context, double seconds) {
    context.sleep(seconds);
  }

  @Builtin(help = "Reads up to n characters; all if n is nil or negative.")
  public static Seq in(Context context, Object n) {
    return Seq.of(context.input().read(limit(n)));
  }

  @Builtin(
      help = "Reads a line, with its line end; at most n characters, unless n is nil or negative.")
  public static Seq inln(Context context, Object n) {
    return Seq.of(context.input().readLine(limit(n)));
  }

  @Builtin(
      help =
          "Ends the program. Give a status from 0 to 127, nil for 0, or an error message for status 1.")
  public static void exit(Context context, Object status) {
    if (status instanceof Seq) {
      context.printError(Values.text(status) + "\n");
      throw Stop.exit(1);
    }
    if (status == Nil.NIL
        || (status instanceof Double code && code >= 0 && code <= HIGHEST_STATUS)) {
      throw Stop.exit(status instanceof Double code ? code.intValue() : 0);
    }
    throw new ArgumentError("nil, a string or a number from 0 to " + HIGHEST_STATUS, status);
  }

  static String typeName(Object value) {
    return value instanceof Pack
        ? "pack"
        : value instanceof Closure ? "closure" : Values.typeName(value);
  }

  private static Object key(Object key) {
    if (key instanceof Hash) {
      throw new RunError("a hash cannot be a key")
          .help("the key comes first and the hash last: `# key value hash`, `. key hash`");
    }
    return key;
  }

  private static long limit(Object n) {
    if (n != Nil.NIL && !(n instanceof Double)) {
      throw new ArgumentError("a number or nil", n);
    }
    return n instanceof Double count && count >= 0 ? count.longValue() : Long.MAX_VALUE;
  }
}
