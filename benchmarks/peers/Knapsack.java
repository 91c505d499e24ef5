package peers;

/** The knapsack problem by dynamic programming, with a loop that counts down. */
final class Knapsack {
  private Knapsack() {}

  static long state = 1;

  static long next(long bound) {
    state = (state * 1103 + 12345) % 1000003;
    return state % bound + 1;
  }

  static long run() {
    int capacity = 100000;
    long[] best = new long[capacity + 1];
    for (int item = 0; item < 10000; item++) {
      int weight = (int) next(1000);
      long value = next(5000);
      for (int w = capacity; w >= weight; w--)
        if (best[w - weight] + value > best[w]) best[w] = best[w - weight] + value;
    }
    return best[capacity];
  }
}
