package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.ir.Expr.Construct;

/**
 * The hidden classes of one program: one for each list of keys that a {@link Construct} in it has.
 */
final class HiddenClasses {
  /** A hidden class, with the kinds of its objects. */
  static final class Plan {
    final HiddenClass type;
    private final Map<Integer, ValueKind> kinds = new HashMap<>();

    private Plan(HiddenClass type) {
      this.type = type;
    }

    /** The kind of the objects in which the slots of these bits hold numbers. */
    ValueKind kind(int numbers) {
      return kinds.computeIfAbsent(numbers, bits -> new ValueKind(this, bits));
    }
  }

  /** By base, mutability and keys. */
  private final Map<List<Object>, Plan> plans = new LinkedHashMap<>();

  private final Map<Object, List<HiddenClass>> byKey = new HashMap<>();

  /**
   * The constructions that have been found and have no class yet. A REPL entry finds more as it
   * adopts earlier functions.
   */
  private final List<Construct> found;

  HiddenClasses(List<Construct> found) {
    this.found = found;
  }

  Plan planOf(Construct construct) {
    createPendingClasses();
    return requireNonNull(plans.get(identity(construct, construct.keys().size())));
  }

  /** The classes that have all these keys, without those that extend one that has. */
  List<HiddenClass> having(List<Object> keys) {
    createPendingClasses();
    List<HiddenClass> classes = new ArrayList<>();
    for (HiddenClass type : byKey.getOrDefault(keys.get(0), List.of())) {
      if (type.keys.containsAll(keys)
          && (type.parent == null || !type.parent.keys.containsAll(keys))) {
        classes.add(type);
      }
    }
    return classes;
  }

  /** The shortest come first, so that each finds the class that it is to extend. */
  private void createPendingClasses() {
    for (int size = 0; !found.isEmpty() && size <= Construct.MOST_KEYS; size++) {
      for (Construct construct : found) {
        if (construct.keys().size() == size && !plans.containsKey(identity(construct, size))) {
          add(construct);
        }
      }
    }
    found.clear();
  }

  private void add(Construct construct) {
    List<Object> keys = construct.keys();
    Plan parent = null;
    for (int size = keys.size() - 1; size > 0 && parent == null; size--) {
      parent = plans.get(identity(construct, size));
    }
    HiddenClass type =
        new HiddenClass(
            construct.base(),
            keys,
            construct.values().isEmpty(),
            parent == null ? null : parent.type);
    plans.put(identity(construct, keys.size()), new Plan(type));
    for (Object key : keys) {
      byKey.computeIfAbsent(key, first -> new ArrayList<>()).add(type);
    }
  }

  /** What tells apart the class that has the first {@code size} keys of a construction. */
  private static List<Object> identity(Construct construct, int size) {
    return List.of(
        construct.base(), construct.values().isEmpty(), construct.keys().subList(0, size));
  }
}
