package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Var;
import lang.core.source.Source;
import lang.core.source.Span;
import org.junit.jupiter.api.Test;

/**
 * What the comparison of two syntax trees, or of two programs in the IR, takes for a difference.
 */
class CanonicalFormTest {
  private static final Source SOURCE = Source.of("main", "one two");

  private record Node(Object value, Span span) {}

  @Test
  void placesMakeNoDifference() {
    assertEquals(OptionalInt.empty(), difference(node("a", 0), node("a", 4)));
  }

  @Test
  void aDifferenceHasThePlaceOfTheNearestNodeInTheFirstTree() {
    assertEquals(OptionalInt.of(4), difference(node(node(1L, 4), 0), node(node(2L, 5), 1)));
  }

  @Test
  void theSameItemsInOtherListsDiffer() {
    assertTrue(difference(List.of(List.of("a"), "b"), List.of(List.of("a", "b"))).isPresent());
  }

  @Test
  void variablesAreToldApartByIdentityAndNotByName() {
    assertEquals(OptionalInt.empty(), difference(readsOneOfTwo(0), readsOneOfTwo(0)));
    assertTrue(difference(readsOneOfTwo(0), readsOneOfTwo(1)).isPresent());
  }

  @Test
  void aCycleEnds() {
    List<Object> parts = new ArrayList<>();
    parts.add(node(parts, 0));
    assertEquals(OptionalInt.empty(), difference(parts, parts));
  }

  private static Expr readsOneOfTwo(int index) {
    List<Var> both = List.of(new Var("x"), new Var("x"));
    return Ir.lambda("f", both, null, new Expr.Get(both.get(index)));
  }

  private static Node node(Object value, int offset) {
    return new Node(value, SOURCE.span(offset, offset + 1));
  }

  private static OptionalInt difference(Object one, Object other) {
    return CanonicalForm.ofStructure(SOURCE, one)
        .firstDifference(CanonicalForm.ofStructure(SOURCE, other));
  }
}
