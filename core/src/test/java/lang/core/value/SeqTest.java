package lang.core.value;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lists against {@link ArrayList}. Every version is checked at the end, after all later updates.
 */
class SeqTest {
  private record Version(Seq actual, List<Object> model) {}

  @Property(seed = "1")
  void everyVersionMatchesItsModel(@ForAll Random random) {
    List<Version> versions = new ArrayList<>(List.of(new Version(Seq.EMPTY, List.of())));
    for (int step = 0; step < 60; step++) {
      versions.add(
          next(
              versions.get(random.nextInt(versions.size())),
              versions.get(random.nextInt(versions.size())),
              random));
    }
    for (Version version : versions) {
      Seq flat = Seq.of(version.model().toArray());
      assertEquals(version.model(), List.of(version.actual().toArray()));
      assertEquals(
          version.model(),
          IntStream.range(0, version.actual().size()).mapToObj(version.actual()::get).toList());
      assertEquals(flat, version.actual());
      assertEquals(flat.hashCode(), version.actual().hashCode());
      Version other = versions.get(random.nextInt(versions.size()));
      assertEquals(
          Integer.signum(Arrays.compare(codes(version), codes(other))),
          (int) Math.signum(Values.compare(version.actual(), other.actual())));
    }
  }

  @Property(seed = "2")
  void aStringIsTheListOfItsCodePoints(@ForAll String text, @ForAll boolean astral) {
    String whole = astral ? text + "😀" : text;
    assertEquals(whole, Seq.of(whole).asString());
    assertEquals(
        whole.codePoints().asDoubleStream().boxed().toList(), List.of(Seq.of(whole).toArray()));
  }

  @Property(seed = "3", tries = 20)
  void aTreeStaysLowWhateverIsDoneAtItsEnds(@ForAll Random random) {
    Seq list = Seq.EMPTY;
    ArrayDeque<Object> model = new ArrayDeque<>();
    for (double step = 0; step < 20_000; step++) {
      Seq one = Seq.EMPTY.cons(step);
      switch (list.isEmpty() ? 0 : random.nextInt(6)) {
        case 0, 1 -> {
          list = list.concat(one);
          model.addLast(step);
        }
        case 2, 3 -> {
          list = one.concat(list);
          model.addFirst(step);
        }
        case 4 -> {
          assertEquals(model.removeFirst(), list.head());
          list = list.tail();
        }
        default -> {
          assertEquals(model.removeLast(), list.get(list.size() - 1));
          list = list.slice(0, list.size() - 1);
        }
      }
    }
    assertArrayEquals(model.toArray(), list.toArray());
    assertTrue(Join.heightOf(list.balanced()) <= 1.45 * Math.log(list.size()) / Math.log(2));
  }

  /** Actors share lists, and several may try to claim the room after one at the same moment. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void threadsThatGrowOneListEachGetTheirOwn(boolean asText) {
    Function<String, Seq> list = text -> asText ? Seq.of(text) : Seq.of(Seq.of(text).toArray());
    String stem = "x".repeat(100);
    List<Seq> shared =
        Stream.generate(() -> list.apply(stem).concat(list.apply("-"))).limit(5000).toList();
    CyclicBarrier together = new CyclicBarrier(4);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Map<String, CompletableFuture<List<Seq>>> grown = new HashMap<>();
    for (String end : List.of("aa", "bb", "cc", "dd")) {
      Seq more = list.apply(end);
      grown.put(
          end,
          CompletableFuture.supplyAsync(
              () -> {
                Assertions.assertDoesNotThrow(() -> together.await());
                return shared.stream().map(seq -> more.concat(seq.concat(more))).toList();
              },
              threads));
    }
    threads.shutdown();
    grown.values().forEach(CompletableFuture::join);
    grown.forEach(
        (end, lists) ->
            lists.join().forEach(seq -> assertEquals(end + stem + "-" + end, seq.asString())));
  }

  private static Version next(Version old, Version other, Random random) {
    List<Object> model = new ArrayList<>(old.model());
    int kind = random.nextInt(8);
    if (kind == 5) {
      int from = random.nextInt(model.size() + 1) / (1 + random.nextInt(9));
      int to = random.nextBoolean() ? model.size() : from + random.nextInt(model.size() - from + 1);
      return new Version(old.actual().slice(from, to), model.subList(from, to));
    }
    if (kind == 6) {
      Seq longer = old.actual();
      for (int count = random.nextInt(100); count > 0; count--) {
        model.add(0, (double) count);
        longer = longer.cons(model.get(0));
      }
      return new Version(longer, model);
    }
    if (kind == 0) {
      model.add(0, (double) random.nextInt(3));
      return new Version(old.actual().cons(model.get(0)), model);
    }
    if (kind == 1 && !model.isEmpty()) {
      assertEquals(model.remove(0), old.actual().head());
      return new Version(old.actual().tail(), model);
    }
    if (kind == 2) {
      model.addAll(other.model());
      return new Version(old.actual().concat(other.actual()), model);
    }
    String text =
        String.valueOf((char) ('a' + random.nextInt(3)))
            .repeat(random.nextInt(random.nextBoolean() ? 4 : 400));
    text.chars().forEach(code -> model.add((double) code));
    return new Version(old.actual().concat(Seq.of(text)), model);
  }

  private static double[] codes(Version version) {
    return version.model().stream().mapToDouble(code -> (Double) code).toArray();
  }
}
