package peers;

import java.util.Arrays;

/** Shortest routes over a grid, with a binary heap that takes its order as a function. */
final class Routes {
  private Routes() {}

  static final int SIDE = 200, CELLS = SIDE * SIDE;

  interface Order {
    boolean before(long a, long b);
  }

  static class Heap {
    final long[] nodes = new long[CELLS * 4];
    int size;
    Order order;

    void push(long node) {
      int at = size++;
      while (at > 0 && order.before(node, nodes[(at - 1) / 2])) {
        nodes[at] = nodes[(at - 1) / 2];
        at = (at - 1) / 2;
      }
      nodes[at] = node;
    }

    long pop() {
      long top = nodes[0], last = nodes[--size];
      int at = 0;
      while (2 * at + 1 < size) {
        int child = 2 * at + 1;
        if (child + 1 < size && order.before(nodes[child + 1], nodes[child])) child++;
        if (!order.before(nodes[child], last)) break;
        nodes[at] = nodes[child];
        at = child;
      }
      nodes[at] = last;
      return top;
    }
  }

  static final long[] height = new long[CELLS], distance = new long[CELLS];
  static final Heap heap = new Heap();

  static void relax(int cell, long sofar) {
    long cost = sofar + height[cell];
    if (cost < distance[cell]) {
      distance[cell] = cost;
      heap.push(cost * CELLS + cell);
    }
  }

  static long farthest(int source) {
    Arrays.fill(distance, 1L << 40);
    relax(source, 0);
    long longest = 0;
    while (heap.size > 0) {
      long entry = heap.pop();
      int cell = (int) (entry % CELLS);
      if (entry / CELLS > distance[cell]) continue;
      longest = distance[cell];
      if (cell % SIDE > 0) relax(cell - 1, longest);
      if (cell % SIDE < SIDE - 1) relax(cell + 1, longest);
      if (cell >= SIDE) relax(cell - SIDE, longest);
      if (cell < CELLS - SIDE) relax(cell + SIDE, longest);
    }
    return longest;
  }

  static long run() {
    heap.order = (a, b) -> a < b;
    long seed = 7, total = 0;
    for (int n = 0; n < CELLS; n++) {
      seed = seed * 48271 % 2147483647;
      height[n] = seed % 50 + 1;
    }
    for (int n = 0; n < 300; n++) total += farthest(n * 131 % CELLS);
    return total;
  }
}
