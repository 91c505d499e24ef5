package peers;

/** An expression in three variables, compiled to closures. */
interface Formula {
  long at(long x, long y, long z);

  static long survey() {
    long total = 0;
    for (long seed = 300; seed > 0; seed--) {
      Formula formula = of(seed, 7);
      for (long x = 5000; x > 0; x--) {
        total = (total + formula.at(x, 1000 - x, 7 * x)) % 1000003;
      }
    }
    return total;
  }

  private static Formula leaf(long seed) {
    long value = seed % 1000;
    return switch ((int) (seed % 4)) {
      case 0 -> (x, y, z) -> x;
      case 1 -> (x, y, z) -> y;
      case 2 -> (x, y, z) -> z;
      default -> (x, y, z) -> value;
    };
  }

  private static Formula of(long seed, int depth) {
    Formula leaf = leaf(seed);
    if (depth == 0) {
      return leaf;
    }
    Formula left = of(seed * 16807 % 2147483647, depth - 1);
    Formula right = of(seed * 48271 % 2147483647, depth - 1);
    return switch ((int) (seed % 6)) {
      case 0 -> (x, y, z) -> left.at(x, y, z) + right.at(x, y, z);
      case 1 -> (x, y, z) -> left.at(x, y, z) - right.at(x, y, z);
      case 2 -> (x, y, z) -> left.at(x, y, z) * right.at(x, y, z) % 10007;
      case 3 -> (x, y, z) -> Math.min(left.at(x, y, z), right.at(x, y, z));
      case 4 -> (x, y, z) -> leaf.at(x, y, z) > 0 ? left.at(x, y, z) : right.at(x, y, z);
      default -> (x, y, z) -> right.at(left.at(x, y, z), x, y);
    };
  }
}
