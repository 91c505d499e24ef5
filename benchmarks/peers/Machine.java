package peers;

/** A stack machine, and a program for it that counts primes by trial division. */
final class Machine {
  private static final int PUSH = 0;
  private static final int LOAD = 1;
  private static final int STORE = 2;
  private static final int ADD = 3;
  private static final int MULTIPLY = 4;
  private static final int REMAINDER = 5;
  private static final int LESS = 6;
  private static final int JUMP = 7;
  private static final int UNLESS = 8;
  private static final int HALT = 9;

  private final int[] code = new int[256];
  private final long[] stack = new long[64];
  private final long[] memory = new long[8];
  private int size;
  private int top;

  static long countPrimes() {
    int candidate = 0;
    int divisor = 1;
    int count = 2;
    Machine m = new Machine();
    m.memory[candidate] = 2;
    int done = m.emit(LOAD, candidate, PUSH, 600_000, LESS, 0, UNLESS, 0);
    m.emit(PUSH, 2, STORE, divisor);
    int inner = m.size;
    int trial =
        m.emit(LOAD, candidate, LOAD, divisor, LOAD, divisor, MULTIPLY, 0, LESS, 0, UNLESS, 0);
    int prime = m.emit(LOAD, count, PUSH, 1, ADD, 0, STORE, count, JUMP, 0);
    m.code[trial] = m.size;
    int composite = m.emit(LOAD, candidate, LOAD, divisor, REMAINDER, 0, UNLESS, 0);
    m.emit(LOAD, divisor, PUSH, 1, ADD, 0, STORE, divisor, JUMP, inner);
    m.code[prime] = m.size;
    m.code[composite] = m.size;
    m.emit(LOAD, candidate, PUSH, 1, ADD, 0, STORE, candidate, JUMP, 0);
    m.code[done] = m.size;
    m.emit(HALT, 0);
    m.run();
    return m.memory[count];
  }

  /** Adds instructions, and yields the place of the last operand. */
  private int emit(int... words) {
    for (int word : words) {
      code[size++] = word;
    }
    return size - 1;
  }

  private void push(long value) {
    stack[top++] = value;
  }

  private long pop() {
    return stack[--top];
  }

  private void run() {
    for (int next = 0; ; ) {
      int operation = code[next++];
      int operand = code[next++];
      switch (operation) {
        case PUSH -> push(operand);
        case LOAD -> push(memory[operand]);
        case STORE -> memory[operand] = pop();
        case ADD -> push(pop() + pop());
        case MULTIPLY -> push(pop() * pop());
        case REMAINDER -> {
          long divisor = pop();
          push(pop() % divisor);
        }
        case LESS -> {
          long right = pop();
          push(pop() < right ? 1 : 0);
        }
        case JUMP -> next = operand;
        case UNLESS -> next = pop() == 0 ? operand : next;
        default -> {
          return;
        }
      }
    }
  }
}
