package lang.microru.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A type: how many arguments a value takes, then how many its result takes, and so on. */
public final class Arities {
  /** The type of a plain value, and of a thunk. */
  public static final Arities PLAIN = new Arities(List.of());

  private final List<Integer> counts;

  /** Trailing zeros are dropped: a closure that needs nothing more stands for its result. */
  public Arities(List<Integer> counts) {
    int length = counts.size();
    while (length > 0 && counts.get(length - 1) == 0) {
      length--;
    }
    this.counts = List.copyOf(counts.subList(0, length));
  }

  /** The type of a function with this many parameters, and this type of result. */
  public Arities after(int arity) {
    List<Integer> longer = new ArrayList<>(counts);
    longer.add(0, arity);
    return new Arities(longer);
  }

  public List<Integer> counts() {
    return counts;
  }

  /** The type as a program writes it after a name, such as {@code :2:1}. */
  public String spelling() {
    return counts.stream().map(count -> ":" + count).collect(Collectors.joining());
  }

  public boolean isPlain() {
    return counts.isEmpty();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Arities type && type.counts.equals(counts);
  }

  @Override
  public int hashCode() {
    return counts.hashCode();
  }

  @Override
  public String toString() {
    return isPlain()
        ? "plain"
        : "arity " + counts.stream().map(String::valueOf).collect(Collectors.joining(":"));
  }
}
