package peers;

/** A persistent AVL tree, filled and searched many times. */
record Tree(Tree left, long key, Tree right, long height) {
  static long rounds() {
    long total = 0;
    for (long round = 1500; round > 0; round--) {
      Tree tree = null;
      for (long seed = round, count = 0; count < 2000; count++, seed = seed * 16807 % 2147483647) {
        tree = insert(tree, seed % 4000);
      }
      total += heightOf(tree);
      for (long seed = round + 1, count = 0;
          count < 6000;
          count++, seed = seed * 16807 % 2147483647) {
        total += contains(tree, seed % 4000) ? 1 : 0;
      }
    }
    return total;
  }

  private static long heightOf(Tree tree) {
    return tree == null ? 0 : tree.height;
  }

  private static Tree join(Tree left, long key, Tree right) {
    return new Tree(left, key, right, Math.max(heightOf(left), heightOf(right)) + 1);
  }

  private static Tree rotateRight(Tree left, long key, Tree right) {
    return join(left.left, left.key, join(left.right, key, right));
  }

  private static Tree rotateLeft(Tree left, long key, Tree right) {
    return join(join(left, key, right.left), right.key, right.right);
  }

  private long lean() {
    return heightOf(left) - heightOf(right);
  }

  private static Tree balance(Tree left, long key, Tree right) {
    long difference = heightOf(left) - heightOf(right);
    if (difference > 1) {
      return rotateRight(
          left.lean() < 0 ? rotateLeft(left.left, left.key, left.right) : left, key, right);
    }
    if (difference < -1) {
      return rotateLeft(
          left, key, right.lean() > 0 ? rotateRight(right.left, right.key, right.right) : right);
    }
    return join(left, key, right);
  }

  private static Tree insert(Tree tree, long key) {
    if (tree == null) {
      return new Tree(null, key, null, 1);
    }
    if (key < tree.key) {
      return balance(insert(tree.left, key), tree.key, tree.right);
    }
    return key > tree.key ? balance(tree.left, tree.key, insert(tree.right, key)) : tree;
  }

  private static boolean contains(Tree root, long key) {
    Tree tree = root;
    while (tree != null && tree.key != key) {
      tree = key < tree.key ? tree.left : tree.right;
    }
    return tree != null;
  }
}
