package lang.core.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a pass knows of each node of a syntax tree. Nodes are told apart by identity and found by
 * their place. The entries lie in the order of their arrival, because the scattered writes of an
 * identity map made the collector spend half of a large program's compilation.
 *
 * @param <N> the nodes
 * @param <V> what is known of them
 */
public final class NodeMap<N, V> {
  private final Function<N, Span> place;
  private final List<N> nodes = new ArrayList<>();
  private final List<V> values = new ArrayList<>();

  /** One more than the index of an entry, or 0; at most half full. */
  private int[] table = new int[16];

  private int[] hashes = new int[8];

  /** {@code place} gives the span of a node. */
  public NodeMap(Function<N, Span> place) {
    this.place = place;
  }

  /** The value for this very node, or null. */
  public @Nullable V get(N node) {
    int entry = table[slotOf(node, hashOf(node))];
    return entry == 0 ? null : values.get(entry - 1);
  }

  /** Sets the value for this very node. */
  public void put(N node, V value) {
    int hash = hashOf(node);
    int slot = slotOf(node, hash);
    if (table[slot] != 0) {
      values.set(table[slot] - 1, value);
      return;
    }
    hashes[nodes.size()] = hash;
    nodes.add(node);
    values.add(value);
    table[slot] = nodes.size();
    if (nodes.size() == hashes.length) {
      grow();
    }
  }

  private void grow() {
    hashes = Arrays.copyOf(hashes, hashes.length * 2);
    table = new int[hashes.length * 2];
    for (int i = 0; i < nodes.size(); i++) {
      table[slotOf(nodes.get(i), hashes[i])] = i + 1;
    }
  }

  private int slotOf(N node, int hash) {
    int slot = hash & (table.length - 1);
    while (table[slot] != 0
        && (hashes[table[slot] - 1] != hash || nodes.get(table[slot] - 1) != node)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private int hashOf(N node) {
    Span span = place.apply(node);
    // Passes go through the text in order, and so through the table.
    return 3 * span.end() - span.start();
  }
}
