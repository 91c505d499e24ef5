package peers;

/** SHA-256 of a long generated text, a byte at a time, on 64-bit numbers as Micro-EN has them. */
final class Sha256 {
  private static final long MASK = 0xffffffffL;
  private static final long[] ROUND_CONSTANTS = {
    0x428a2f98L,
    0x71374491L,
    0xb5c0fbcfL,
    0xe9b5dba5L,
    0x3956c25bL,
    0x59f111f1L,
    0x923f82a4L,
    0xab1c5ed5L,
    0xd807aa98L,
    0x12835b01L,
    0x243185beL,
    0x550c7dc3L,
    0x72be5d74L,
    0x80deb1feL,
    0x9bdc06a7L,
    0xc19bf174L,
    0xe49b69c1L,
    0xefbe4786L,
    0x0fc19dc6L,
    0x240ca1ccL,
    0x2de92c6fL,
    0x4a7484aaL,
    0x5cb0a9dcL,
    0x76f988daL,
    0x983e5152L,
    0xa831c66dL,
    0xb00327c8L,
    0xbf597fc7L,
    0xc6e00bf3L,
    0xd5a79147L,
    0x06ca6351L,
    0x14292967L,
    0x27b70a85L,
    0x2e1b2138L,
    0x4d2c6dfcL,
    0x53380d13L,
    0x650a7354L,
    0x766a0abbL,
    0x81c2c92eL,
    0x92722c85L,
    0xa2bfe8a1L,
    0xa81a664bL,
    0xc24b8b70L,
    0xc76c51a3L,
    0xd192e819L,
    0xd6990624L,
    0xf40e3585L,
    0x106aa070L,
    0x19a4c116L,
    0x1e376c08L,
    0x2748774cL,
    0x34b0bcb5L,
    0x391c0cb3L,
    0x4ed8aa4aL,
    0x5b9cca4fL,
    0x682e6ff3L,
    0x748f82eeL,
    0x78a5636fL,
    0x84c87814L,
    0x8cc70208L,
    0x90befffaL,
    0xa4506cebL,
    0xbef9a3f7L,
    0xc67178f2L
  };

  private final long[] state = {
    0x6a09e667L,
    0xbb67ae85L,
    0x3c6ef372L,
    0xa54ff53aL,
    0x510e527fL,
    0x9b05688cL,
    0x1f83d9abL,
    0x5be0cd19L
  };
  private final long[] block = new long[64];
  private final long[] words = new long[64];
  private int filled;
  private long length;

  static void run() {
    Sha256 hasher = new Sha256();
    for (long n = 0; n < 150_000_000; n++) {
      hasher.add((n * 7) & 0xff);
    }
    hasher.finish();
    for (long word : hasher.state) {
      System.out.println(word);
    }
  }

  private static long rotate(long x, int n) {
    return ((x >> n) | (x << (32 - n))) & MASK;
  }

  private void expand() {
    for (int i = 0; i < 16; i++) {
      words[i] =
          (block[4 * i] << 24)
              | (block[4 * i + 1] << 16)
              | (block[4 * i + 2] << 8)
              | block[4 * i + 3];
    }
    for (int i = 16; i < 64; i++) {
      long x = words[i - 15];
      long y = words[i - 2];
      words[i] =
          ((rotate(y, 17) ^ rotate(y, 19) ^ (y >> 10))
                  + words[i - 7]
                  + (rotate(x, 7) ^ rotate(x, 18) ^ (x >> 3))
                  + words[i - 16])
              & MASK;
    }
  }

  private void compress() {
    expand();
    long a = state[0];
    long b = state[1];
    long c = state[2];
    long d = state[3];
    long e = state[4];
    long f = state[5];
    long g = state[6];
    long h = state[7];
    for (int i = 0; i < 64; i++) {
      long first =
          h
              + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25))
              + ((e & f) ^ (~e & g))
              + ROUND_CONSTANTS[i]
              + words[i];
      long second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      h = g;
      g = f;
      f = e;
      e = (d + first) & MASK;
      d = c;
      c = b;
      b = a;
      a = (first + second) & MASK;
    }
    state[0] = (state[0] + a) & MASK;
    state[1] = (state[1] + b) & MASK;
    state[2] = (state[2] + c) & MASK;
    state[3] = (state[3] + d) & MASK;
    state[4] = (state[4] + e) & MASK;
    state[5] = (state[5] + f) & MASK;
    state[6] = (state[6] + g) & MASK;
    state[7] = (state[7] + h) & MASK;
  }

  private void add(long value) {
    block[filled++] = value;
    length++;
    if (filled == 64) {
      compress();
      filled = 0;
    }
  }

  private void finish() {
    long bits = 8 * length;
    add(0x80);
    while (filled != 56) {
      add(0);
    }
    for (int shift = 56; shift >= 0; shift -= 8) {
      add((bits >> shift) & 0xff);
    }
  }
}
