package lang.microru.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lang.core.builtin.Builtin;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Closure;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.value.DataBuiltins;
import lang.core.value.Nil;
import lang.core.value.Seq;

/**
 * The bundled {@code std/while} and {@code std/list}. They act as Micro-RU functions would, so they
 * force their plain parameters; but they work on flat arrays, and need no compiling at start-up.
 */
public final class ListLibrary {
  private ListLibrary() {}

  @Builtin(
      name = "std/while",
      help =
          "Starts from initial, and replaces the value by handler's result while checker holds for it; yields the last value.")
  public static Object loop(Object initial, Closure checker, Closure handler) {
    Object value = Thunk.force(initial);
    while (holds(checker.call1(0, value))) {
      value = Closure.finish(handler.call1(0, value));
    }
    return value;
  }

  @Builtin(
      name = "std/list/generate",
      help =
          "A list of number items, at least one: initial, then generator's result for each item before.")
  public static Seq generate(Object initial, Object number, Closure generator) {
    Object first = Thunk.force(initial);
    Object[] items = new Object[size(number)];
    items[0] = first;
    for (int i = 1; i < items.length; i++) {
      items[i] = Closure.finish(generator.call1(0, items[i - 1]));
    }
    return Seq.of(items);
  }

  @Builtin(
      name = "std/list/generate_if",
      help =
          "A list of initial, then generator's result for each item before, while checker holds for the new item.")
  public static Seq generateIf(Object initial, Closure checker, Closure generator) {
    List<Object> items = new ArrayList<>();
    for (Object item = Thunk.force(initial);
        holds(checker.call1(0, item));
        item = Closure.finish(generator.call1(0, item))) {
      items.add(item);
    }
    return Seq.of(items.toArray());
  }

  @Builtin(name = "std/list/for_each", help = "Calls handler on each item in order; yields nil.")
  public static void forEach(Object list, Closure handler) {
    for (Object item : listOf(list).asArray()) {
      Closure.finish(handler.call1(0, item));
    }
  }

  @Builtin(name = "std/list/map", help = "The results of handler on each item, in order.")
  public static Seq map(Object list, Closure handler) {
    Object[] items = listOf(list).toArray();
    for (int i = 0; i < items.length; i++) {
      items[i] = Closure.finish(handler.call1(0, items[i]));
    }
    return Seq.of(items);
  }

  @Builtin(name = "std/list/filter", help = "The items for which handler holds, in order.")
  public static Seq filter(Object list, Closure handler) {
    Seq source = listOf(list);
    Object[] items = source.toArray();
    int kept = 0;
    for (Object item : items) {
      if (holds(handler.call1(0, item))) {
        items[kept++] = item;
      }
    }
    return source.selection(Arrays.copyOf(items, kept));
  }

  @Builtin(
      name = "std/list/reduce",
      help =
          "Combines the items into one value, starting from initial; handler takes the result so far and the next item.")
  public static Object reduce(Object initial, Object list, Closure handler) {
    Object result = Thunk.force(initial);
    for (Object item : listOf(list).asArray()) {
      result = Closure.finish(handler.call2(0, result, item));
    }
    return result;
  }

  @Builtin(
      name = "std/list/zip",
      help = "The results of handler on each pair, to the end of the shorter list.")
  public static Seq zip(Object a, Object b, Closure handler) {
    return zipped(listOf(a).asArray(), listOf(b).asArray(), false, handler);
  }

  @Builtin(
      name = "std/list/zip_longest",
      help = "The results of handler on each pair; the shorter list is padded with nil.")
  public static Seq zipLongest(Object a, Object b, Closure handler) {
    return zipped(listOf(a).asArray(), listOf(b).asArray(), true, handler);
  }

  @Builtin(name = "std/list/reverse", help = "The items from last to first.")
  public static Seq reverse(Context context, Object list) {
    return listOf(list).reversed(!context.host().has(Host.Trait.UNOPTIMISED));
  }

  @Builtin(name = "std/list/last", help = "The last item, or nil for the empty list.")
  public static Object last(Object list) {
    return Builtins.item(-1, listOf(list));
  }

  @Builtin(name = "std/list/init", help = "All but the last item, or nil for the empty list.")
  public static Object init(Object list) {
    Seq source = listOf(list);
    return source.isEmpty() ? Nil.NIL : take(source.size() - 1.0, source);
  }

  @Builtin(
      name = "std/list/find",
      help = "The index of the first item for which checker holds, or nil.")
  public static Object find(Object list, Closure checker) {
    double index = 0;
    for (Seq rest = listOf(list); !rest.isEmpty(); rest = rest.tail(), index++) {
      if (holds(checker.call1(0, rest.head()))) {
        return index;
      }
    }
    return Nil.NIL;
  }

  @Builtin(
      name = "std/list/find_last",
      help = "The index of the last item for which checker holds, or nil.")
  public static Object findLast(Object list, Closure checker) {
    Object[] items = listOf(list).toArray();
    Object found = Nil.NIL;
    for (int i = 0; i < items.length; i++) {
      found = holds(checker.call1(0, items[i])) ? Double.valueOf(i) : found;
    }
    return found;
  }

  @Builtin(name = "std/list/take", help = "The start of the list, with this number of items.")
  public static Seq take(Object number, Object list) {
    int wanted = count(number);
    Seq source = listOf(list);
    return source.slice(0, Math.min(wanted, source.size()));
  }

  @Builtin(name = "std/list/drop", help = "The list without this number of items at its start.")
  public static Seq drop(Object number, Object list) {
    int unwanted = count(number);
    Seq source = listOf(list);
    return source.slice(Math.min(unwanted, source.size()), source.size());
  }

  @Builtin(
      name = "std/list/sort",
      help = "A stable sort; lesser tells whether its first argument comes before its second.")
  public static Seq sort(Object list, Closure lesser) {
    Seq source = listOf(list);
    Object[] items = source.toArray();
    mergeSort(items.clone(), items, 0, items.length, lesser);
    return source.selection(items);
  }

  /** The JDK's sort needs a three-way comparison, and throws if a program's is inconsistent. */
  private static void mergeSort(Object[] spare, Object[] target, int from, int to, Closure lesser) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(target, spare, from, middle, lesser);
    mergeSort(target, spare, middle, to, lesser);
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takesRight =
          left == middle || (right < to && holds(lesser.call2(0, spare[right], spare[left])));
      target[i] = spare[takesRight ? right++ : left++];
    }
  }

  private static Seq zipped(Object[] a, Object[] b, boolean longest, Closure handler) {
    Object[] items =
        new Object[longest ? Math.max(a.length, b.length) : Math.min(a.length, b.length)];
    for (int i = 0; i < items.length; i++) {
      items[i] =
          Closure.finish(
              handler.call2(0, i < a.length ? a[i] : Nil.NIL, i < b.length ? b[i] : Nil.NIL));
    }
    return Seq.of(items);
  }

  /** The list that an argument forces to. */
  public static Seq listOf(Object argument) {
    Object value = Thunk.force(argument);
    if (value instanceof Seq list) {
      return list;
    }
    throw new ArgumentError("a list", value);
  }

  /** How many items {@code generate} makes for this argument. */
  public static int size(Object number) {
    return Math.max(1, count(number));
  }

  private static int count(Object argument) {
    Object value = Thunk.force(argument);
    if (value instanceof Double number) {
      return Math.max(0, number.intValue());
    }
    throw new ArgumentError("a number", value);
  }

  private static boolean holds(Object result) {
    return DataBuiltins.bool(Closure.finish(result));
  }
}
