package peers;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** The workloads in plain Java; the argument names one. */
public final class Peers {
  private Peers() {}

  public static void main(String[] arguments) throws IOException {
    switch (arguments[0]) {
      case "fib" -> System.out.println(fib(43));
      case "arrays" -> System.out.println(arrays());
      case "structs" -> System.out.println(structs());
      case "closures" -> System.out.println(closures());
      case "print" -> print();
      case "collatz" -> System.out.println(collatz());
      case "mutual" -> System.out.println(mutual());
      case "lists" -> System.out.println(lists());
      case "read" -> System.out.println(read());
      case "sha256" -> Sha256.run();
      case "machine" -> System.out.println(Machine.countPrimes());
      case "tree" -> System.out.println(Tree.rounds());
      case "evaluator" -> System.out.println(Formula.survey());
      case "chacha" -> System.out.println(Chacha.run());
      case "knapsack" -> System.out.println(Knapsack.run());
      case "routes" -> System.out.println(Routes.run());
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  static long fib(long n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }

  static long arrays() {
    long total = 0;
    for (int round = 0; round < 14; round++) {
      total += sieve(2_000_000) + product(400, round);
    }
    return total;
  }

  static long sieve(int limit) {
    boolean[] composite = new boolean[limit];
    long count = 0;
    for (int i = 2; i < limit; i++) {
      if (!composite[i]) {
        count++;
        for (int j = i * 2; j < limit; j += i) {
          composite[j] = true;
        }
      }
    }
    return count;
  }

  static long product(int n, long seed) {
    long[][] a = new long[n][n];
    for (int i = 0; i < n * n; i++) {
      a[i / n][i % n] = (i + seed) % 10;
    }
    long total = 0;
    for (long[] row : a) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          total += row[k] * a[k][j];
        }
      }
    }
    return total;
  }

  static final class Particle {
    long x;
    long speed;
    long bounces;

    void step() {
      x += speed;
      if (x < 0 || x > 1000) {
        speed = -speed;
        bounces++;
      }
    }
  }

  static long structs() {
    Particle[] particles = new Particle[1000];
    for (int i = 0; i < particles.length; i++) {
      particles[i] = new Particle();
      particles[i].x = i;
      particles[i].speed = i % 7 + 1L;
    }
    for (int round = 0; round < 900_000; round++) {
      for (Particle p : particles) {
        p.step();
      }
    }
    long total = 0;
    for (Particle p : particles) {
      total += p.bounces + p.x;
    }
    return total;
  }

  static LongUnaryOperator adder(long n) {
    return x -> x + n;
  }

  static LongUnaryOperator counter() {
    long[] calls = {0};
    return x -> x + (++calls[0] & 3);
  }

  static long closures() {
    long total = 0;
    for (int round = 0; round < 600_000; round++) {
      LongUnaryOperator[] steps = {adder(round & 7), counter()};
      for (int i = 0; i < 1000; i++) {
        total = steps[i & 1].applyAsLong(total) & 1048575;
      }
    }
    return total;
  }

  static void print() {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    for (long i = 0; i < 20_000_000; i++) {
      out.println("line " + i);
    }
    out.flush();
  }

  static long collatz() {
    long count = 0;
    for (long start = 4_000_000; start > 0; start--) {
      for (long n = start; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) {
        count++;
      }
    }
    return count;
  }

  /** Java has no tail calls, so the two functions are the states of a loop. */
  static long mutual() {
    long value = 0;
    boolean ping = true;
    for (long n = 600_000_000; n != 0; n--, ping = !ping) {
      value = ping ? value / 3 + n : value / 2 + 1;
    }
    return value;
  }

  interface Pair {
    Object part(boolean first);
  }

  static Pair cons(Object head, Object tail) {
    return first -> first ? head : tail;
  }

  static Pair map(LongUnaryOperator f, Pair list) {
    return list == null
        ? null
        : cons(f.applyAsLong((Long) list.part(true)), map(f, (Pair) list.part(false)));
  }

  static long fold(LongBinaryOperator f, long initial, Pair list) {
    long total = initial;
    for (Pair rest = list; rest != null; rest = (Pair) rest.part(false)) {
      total = f.applyAsLong(total, (Long) rest.part(true));
    }
    return total;
  }

  static long lists() {
    long total = 0;
    for (long round = 80_000; round > 0; round--) {
      Pair list = null;
      for (long n = 1000; n > 0; n--) {
        list = cons(n, list);
      }
      long factor = round;
      total += fold(Long::sum, 0, map(x -> x * factor, list));
    }
    return total;
  }

  static long read() throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    long total = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      total += Long.parseLong(line);
    }
    return total;
  }
}
