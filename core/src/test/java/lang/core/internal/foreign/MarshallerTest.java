package lang.core.internal.foreign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import lang.core.Toy;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;

class MarshallerTest {
  private final Toy toy = new Toy();
  private final Marshaller here = new Marshaller(toy, "here", Boundary.NONE);
  private final Marshaller there = new Marshaller(toy, "there", Boundary.NONE);

  @Test
  void integersAndFloatsKeepTheirKinds() {
    assertEquals(List.of(12L, 12.0), List.of(here.fromJava(12, "n"), here.fromJava(12f, "n")));
  }

  @Test
  void aFunctionThatCrossesBackIsItself() {
    Object function = compiled("(fn x (add x 1))");
    Closure abroad = (Closure) there.fromJava(here.toJava(function), "f");
    assertEquals(42L, abroad.apply(new Object[] {41L}));
    assertSame(function, here.fromJava(there.toJava(abroad), "f"));
    assertEquals(abroad, there.fromJava(here.toJava(function), "g"));
  }

  @Test
  void aHostGetsItsOwnFunctionBack() {
    LongUnaryOperator twice = x -> 2 * x;
    assertFalse(here.mayCallOut());
    Closure function = (Closure) here.fromJava(twice, "twice");
    assertTrue(here.mayCallOut());
    assertEquals(42L, function.apply(new Object[] {21L}));
    assertSame(twice, here.toJava(function));
  }

  @Test
  void anArgumentThatDoesNotFitIsNamed() {
    Closure function = (Closure) here.fromJava((IntUnaryOperator) x -> x, "narrow");
    RunError error = assertThrows(RunError.class, () -> function.apply(new Object[] {1L << 40}));
    assertTrue(
        error.getMessage().startsWith("argument 1 of narrow is 1099511627776"), error.getMessage());
  }

  @Test
  void aCyclicListIsRefusedButOneWithSharedPartsIsNot() {
    List<Object> list = new ArrayList<>();
    assertEquals(
        List.of(List.of(), List.of()), here.wrapHostFunctions(List.of(list, list), "shared"));
    list.add(list);
    assertThrows(Marshaller.Refusal.class, () -> here.wrapHostFunctions(list, "cyclic"));
  }

  @Test
  void equalMapsInAnotherOrderAreNotTheSameForm() {
    TreeMap<String, Long> map = new TreeMap<>(Map.of("a", 1L, "b", 2L));
    assertTrue(Marshaller.isSameForm(List.of(map), List.of(new LinkedHashMap<>(map))));
    assertFalse(Marshaller.isSameForm(List.of(map), List.of(map.descendingMap())));
  }

  private Object compiled(String text) {
    Source source = Source.of("main", text);
    return new Session(
            toy, CompileOptions.DEFAULT, MapNamespace.ofProgram(), HostBuilder.bare(), source)
        .execute(source);
  }
}
