package lang.core.value;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.Unit;
import lang.core.internal.Internal;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Is;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.runtime.Host;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * IR for the hashes whose keys a program writes as string literals, and for the lists that it
 * writes out item by item. They get hidden classes, so each is made by one allocation and read by a
 * test and a load. Use one instance for each program, since it counts the classes.
 *
 * <p>Each method takes the general code as well, and yields that where it has nothing better. The
 * two share their operands, so those must be constants or variables that are read at no cost.
 */
public final class DataLowering {
  /** The most keys of a hash with a hidden class, whose first slot is not for a key. */
  public static final int MOST_KEYS = Expr.Construct.MOST_KEYS - 1;

  private static final Operation LIST = Operation.of(DataLowering.class, "listOf");

  /** Each class costs start-up time and memory, so a program's later lists of keys get none. */
  private final int mostClasses;

  private final int mostKeys;
  private final Set<List<Object>> keyLists = new HashSet<>();

  /** The unit says whether to optimise, and by which thresholds. */
  public DataLowering(Unit unit) {
    boolean isOff = unit.host().has(Host.Trait.UNOPTIMISED);
    this.mostClasses = isOff ? 0 : unit.thresholds(128, 3);
    this.mostKeys = isOff ? 0 : unit.thresholds(MOST_KEYS, 3);
  }

  /** The list of these items, which may be any expressions. */
  public Expr list(List<Expr> items, Span span) {
    Class<? extends Tuple> base = items.size() <= mostKeys ? Tuple.ofSize(items.size()) : null;
    if (base == null) {
      return LIST.call(span, Ir.array(items, span));
    }
    return new Expr.Construct(base, List.<Object>of(0, 1, 2, 3).subList(0, items.size()), items);
  }

  /** The hash that has these keys, in this order, with these values. */
  public Expr hash(List<Expr> keys, List<Expr> values, Expr general) {
    List<Object> names = namesOf(keys);
    if (names == null || (keyLists.size() >= mostClasses && !keyLists.contains(names))) {
      return general;
    }
    keyLists.add(names);
    List<Object> slots = new ArrayList<>(List.of(SlottedHash.LATE_KEYS));
    slots.addAll(names);
    List<Expr> contents = new ArrayList<>(List.of(Ir.NIL));
    contents.addAll(values);
    // Nil stands for an absent key, so a literal of nothing but nils is the empty hash.
    Expr areAllNil = Ir.TRUE;
    for (Expr value : values) {
      areAllNil = new If(isNil(value), areAllNil, Ir.FALSE);
    }
    return new If(
        areAllNil, new Const(Hash.EMPTY), new Expr.Construct(SlottedHash.class, slots, contents));
  }

  /** The hash with each of these keys set to its value. */
  public Expr with(Expr hash, List<Expr> keys, List<Expr> values, Expr general) {
    List<Object> names = namesOf(keys);
    if (names == null) {
      return general;
    }
    // To store nil is to remove the key, which is left to the general code.
    Expr removes = Ir.FALSE;
    for (Expr value : values) {
      removes = new If(isNil(value), Ir.TRUE, removes);
    }
    return new If(removes, general, new Expr.CopyWith(hash, names, values, general));
  }

  /** The value of a hash's key, or the item at an index from the start of a list. */
  public Expr item(Expr container, Expr key, Expr general) {
    Object slot = key instanceof Const constant ? constant.value() : null;
    if (slot instanceof Double index && index == index.intValue()) {
      slot = index.intValue();
    }
    return mostKeys > 0 && (slot instanceof Integer || slot instanceof Text)
        ? new Expr.GetSlot(container, slot, general)
        : general;
  }

  /**
   * Called by the code of {@link #list}.
   *
   * @hidden
   */
  @Internal
  public static Seq listOf(Object[] items) {
    return Seq.of(items);
  }

  /** The keys, if they are a few string literals that all differ. */
  private @Nullable List<Object> namesOf(List<Expr> keys) {
    if (keys.isEmpty() || keys.size() > mostKeys) {
      return null;
    }
    List<Object> names = new ArrayList<>();
    for (Expr key : keys) {
      if (!(key instanceof Const constant && constant.value() instanceof Text name)
          || names.contains(name)) {
        return null;
      }
      names.add(name);
    }
    return names;
  }

  private static Expr isNil(Expr value) {
    return new Is(value, Nil.class);
  }
}
