package lang.core.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Hashes against {@link LinkedHashMap}. Every version is checked after all later updates. */
class HashTest {
  private record Version(Hash actual, Map<Object, Object> model) {}

  /** Few enough to repeat. "Aa" and "BB" have one hash, and so has the number 3073. */
  private static final List<Object> KEYS =
      Stream.concat(
              IntStream.range(0, 40).mapToObj(i -> (Object) (double) (i << (i % 4 * 7))).distinct(),
              Stream.of(Seq.of("Aa"), Seq.of("BB"), 3073.0, 0.5, Nil.NIL, Seq.EMPTY))
          .toList();

  @Property(seed = "1")
  void everyVersionMatchesItsModel(@ForAll Random random) {
    List<Version> versions = new ArrayList<>(List.of(new Version(Hash.EMPTY, Map.of())));
    for (int step = 0; step < 150; step++) {
      Version old = versions.get(Math.max(0, versions.size() - 1 - random.nextInt(3)));
      versions.add(next(old, versions.get(random.nextInt(versions.size())), random));
    }
    for (Version version : versions) {
      assertEquals(version.model().size(), version.actual().size());
      assertEquals(
          List.copyOf(version.model().entrySet()),
          version.actual().pairs().stream()
              .map(pair -> Map.entry(pair.key(), pair.value()))
              .toList());
      KEYS.forEach(
          key ->
              assertEquals(version.model().getOrDefault(key, Nil.NIL), version.actual().get(key)));
      Version other = versions.get(random.nextInt(versions.size()));
      assertEquals(version.model().equals(other.model()), version.actual().equals(other.actual()));
    }
  }

  private static Version next(Version old, Version other, Random random) {
    Map<Object, Object> model = new LinkedHashMap<>(old.model());
    Object key = KEYS.get(random.nextInt(KEYS.size()));
    int kind = random.nextInt(20);
    if (kind == 0) {
      model.putAll(other.model());
      return new Version(old.actual().merge(other.actual()), model);
    }
    model.compute(key, (same, before) -> kind < 7 ? null : (double) kind);
    return new Version(old.actual().with(key, model.getOrDefault(key, Nil.NIL)), model);
  }
}
