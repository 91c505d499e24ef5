package jmh;

import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import lang.core.value.Hash;
import lang.core.value.Seq;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.organicdesign.fp.collections.ImMap;
import org.organicdesign.fp.collections.PersistentHashMap;
import org.organicdesign.fp.collections.RrbTree;

/** The shared list and hash beside those of two libraries, on 10,000 items. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
// A heap that grows during the run would be timed too, since the system clears each new page.
@Fork(
    value = 1,
    jvmArgs = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Libraries {
  private static final int SIZE = 10_000;
  private static final io.lacuna.bifurcan.IList<Object> BIFURCAN = new io.lacuna.bifurcan.List<>();
  private static final RrbTree.ImRrbt<Object> PAGURO = RrbTree.empty();

  @Param({"lang", "bifurcan", "paguro"})
  public String name = "";

  @Benchmark
  public Object consAndTail() {
    return switch (name) {
      case "lang" -> drained(filled(Seq.EMPTY, Seq::cons), Seq::tail);
      case "bifurcan" ->
          drained(
              filled(BIFURCAN, (list, item) -> list.addFirst(item)), list -> list.removeFirst());
      default ->
          drained(filled(PAGURO, (list, item) -> list.insert(0, item)), list -> list.without(0));
    };
  }

  @Benchmark
  public Object bothEnds() {
    return switch (name) {
      case "lang" ->
          filled(Seq.EMPTY, (list, item) -> list.cons(item).concat(Seq.EMPTY.cons(item)));
      case "bifurcan" -> filled(BIFURCAN, (list, item) -> list.addFirst(item).addLast(item));
      default -> filled(PAGURO, (list, item) -> list.insert(0, item).append(item));
    };
  }

  @Benchmark
  public Object hashKeys() {
    io.lacuna.bifurcan.IMap<Object, Object> bifurcan = new io.lacuna.bifurcan.Map<>();
    ImMap<Object, Object> paguro = PersistentHashMap.empty();
    return switch (name) {
      case "lang" -> filled(Hash.EMPTY, (hash, key) -> hash.with(key, key));
      case "bifurcan" -> filled(bifurcan, (hash, key) -> hash.put(key, key));
      default -> filled(paguro, (hash, key) -> hash.assoc(key, key));
    };
  }

  private static <T> T filled(T empty, BiFunction<T, Object, T> add) {
    T all = empty;
    for (int i = 0; i < SIZE; i++) {
      all = add.apply(all, (double) i);
    }
    return all;
  }

  private static <T> T drained(T full, UnaryOperator<T> remove) {
    T rest = full;
    for (int i = 1; i < SIZE; i++) {
      rest = remove.apply(rest);
    }
    return rest;
  }
}
