package peers;

/** The rounds of the ChaCha cipher, on static arrays. */
final class Chacha {
  private Chacha() {}

  static final long[] x = new long[16], key = new long[16];

  static long add(long a, long b) {
    return (a + b) & 0xffffffffL;
  }

  static long rotl(long v, long n) {
    return ((v << n) | (v >> (32 - n))) & 0xffffffffL;
  }

  static void quarter(int a, int b, int c, int d) {
    x[a] = add(x[a], x[b]);
    x[d] = rotl(x[d] ^ x[a], 16);
    x[c] = add(x[c], x[d]);
    x[b] = rotl(x[b] ^ x[c], 12);
    x[a] = add(x[a], x[b]);
    x[d] = rotl(x[d] ^ x[a], 8);
    x[c] = add(x[c], x[d]);
    x[b] = rotl(x[b] ^ x[c], 7);
  }

  static long block(long counter) {
    key[12] = counter;
    for (int i = 0; i < 16; i++) x[i] = key[i];
    for (int round = 0; round < 10; round++) {
      quarter(0, 4, 8, 12);
      quarter(1, 5, 9, 13);
      quarter(2, 6, 10, 14);
      quarter(3, 7, 11, 15);
      quarter(0, 5, 10, 15);
      quarter(1, 6, 11, 12);
      quarter(2, 7, 8, 13);
      quarter(3, 4, 9, 14);
    }
    long sum = 0;
    for (int i = 0; i < 16; i++) sum ^= add(x[i], key[i]);
    return sum;
  }

  static long run() {
    for (int n = 0; n < 16; n++) key[n] = (n * 2654435761L) & 0xffffffffL;
    long total = 0;
    for (long n = 0; n < 4000000; n++) total = add(total, block(n));
    return total;
  }
}
