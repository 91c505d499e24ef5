package lang.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import lang.core.Toy;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Closure;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;

class SessionTest {
  private final Toy toy = new Toy();
  private final MapNamespace globals = MapNamespace.ofEntries();
  private final Session session = session(Limits.USUAL);

  @Test
  void anEntrySeesTheDefinitionsOfEarlierOnes() {
    execute(globals, "(def x 40) (def f (fn y (add x y)))");
    assertEquals(42L, execute(globals, "(f 2)"));
    assertEquals(3L, execute(globals, "(set x 1) (f 2)"));
  }

  @Test
  void aWholeProgramKeepsItsDefinitionsToItself() {
    MapNamespace own = MapNamespace.ofProgram();
    execute(own, "(def x 1)");
    assertThrows(StaticErrors.class, () -> execute(own, "x"));
  }

  @Test
  void analysingAndCompilingChangeNothing() {
    execute(globals, "(def x 1)");
    session.compile(session.analyse(source("(set x 2) (def x 3) (def y 4)")));
    assertEquals(Set.of("x"), globals.names());
    assertEquals(1L, execute(globals, "x"));
  }

  @Test
  void anEntryThatFailsKeepsTheDefinitionsThatItReached() {
    Outcome outcome =
        session.runAndWait(() -> session.execute(source("(def x 1) (x 0) (def y 2)")));
    assertEquals(Status.PROGRAM_ERROR, outcome.status());
    assertEquals(Set.of("x"), globals.names());
  }

  @Test
  void theTokenCancelsEveryViewOfTheSessionUntilItIsReset() {
    Session other = session.with(MapNamespace.ofProgram());
    session.token().cancel();
    assertEquals(Status.INTERRUPTED, other.runAndWait(() -> other.execute(source("1"))).status());
    session.token().reset();
    assertEquals(new Outcome.Finished(1L), other.runAndWait(() -> other.execute(source("1"))));
  }

  @Test
  void cachedCodeRunsAgainstOtherGlobalsWithoutBeingTranslatedAgain() {
    MapNamespace others = MapNamespace.ofEntries();
    execute(globals, "(def x 1)");
    execute(others, "(def x 10)");
    CodeCache cache = new CodeCache(source("(set x (add x x)) x"));
    assertEquals(2L, cache.run(session, globals));
    int before = toy.translations;
    assertEquals(
        List.of(20L, 4L), List.of(cache.run(session, others), cache.run(session, globals)));
    assertEquals(before, toy.translations);
  }

  @Test
  void cachedCodeMakesNewVariablesOnEachRun() {
    CodeCache cache = new CodeCache(source("(def k x) (fn y (add k y))"));
    execute(globals, "(def x 10) (def k 0)");
    Closure first = (Closure) cache.run(session, globals);
    execute(globals, "(set x 20)");
    Closure second = (Closure) cache.run(session, globals);
    assertEquals(
        List.of(11L, 21L),
        List.of(first.apply(new Object[] {1L}), second.apply(new Object[] {1L})));
  }

  @Test
  void cachedCodeDoesNotFitGlobalsThatLackItsNames() {
    execute(globals, "(def x 1)");
    CodeCache cache = new CodeCache(source("x"));
    cache.run(session, globals);
    assertThrows(StaticErrors.class, () -> cache.run(session, MapNamespace.ofEntries()));
  }

  @Test
  void theCacheCanBeSwitchedOff() {
    Session unoptimised = session(Limits.UNOPTIMISED);
    CodeCache cache = new CodeCache(source("1"));
    cache.run(unoptimised, globals);
    cache.run(unoptimised, globals);
    assertEquals(2, toy.translations);
  }

  private Session session(Limits limits) {
    return new Session(
        toy, CompileOptions.DEFAULT.with(limits), globals, HostBuilder.bare(), source(""));
  }

  private Object execute(Namespace namespace, String text) {
    return session.with(namespace).execute(source(text));
  }

  private static Source source(String text) {
    return Source.of("entry", text);
  }
}
