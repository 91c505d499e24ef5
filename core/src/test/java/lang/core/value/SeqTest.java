package lang.core.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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

  private static Version next(Version old, Version other, Random random) {
    List<Object> model = new ArrayList<>(old.model());
    int kind = random.nextInt(5);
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
            .repeat(random.nextInt(random.nextBoolean() ? 4 : 90));
    text.chars().forEach(code -> model.add((double) code));
    return new Version(old.actual().concat(Seq.of(text)), model);
  }

  private static double[] codes(Version version) {
    return version.model().stream().mapToDouble(code -> (Double) code).toArray();
  }
}
