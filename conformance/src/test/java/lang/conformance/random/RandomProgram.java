package lang.conformance.random;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a random program together with its meaning. The meanings are a plain evaluator, written
 * from the language's rules, that shares nothing with the product.
 */
abstract class RandomProgram {
  private static final int MOST_CALLS = 3000;
  private static final int DEEPEST = 100;

  /** A piece of a program, and what it does in a scope. */
  record Term(String text, Function<Scope, Object> meaning) {
    Object in(Scope scope) {
      return meaning.apply(scope);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Variables by name, inside those of {@code outer}. */
  record Scope(Map<String, Object> values, Scope outer) {
    static Scope inside(Scope outer) {
      return new Scope(new HashMap<>(), outer);
    }

    Scope with(String name, Object value) {
      Scope inner = inside(this);
      inner.values.put(name, value);
      return inner;
    }

    Scope holderOf(String name) {
      return values.containsKey(name) ? this : outer == null ? null : outer.holderOf(name);
    }

    Object get(String name) {
      return holderOf(name).values.get(name);
    }
  }

  /** Leaves the evaluation up to whatever handles its kind. */
  static final class Jump extends RuntimeException {
    enum Kind {
      RETURN,
      BREAK,
      CONTINUE,
      ERROR,
      TOO_LONG
    }

    final Kind kind;
    final transient Object value;

    Jump(Kind kind, Object value) {
      super(null, null, false, false);
      this.kind = kind;
      this.value = value;
    }
  }

  final StringBuilder output = new StringBuilder();
  final Random random;
  private int calls;
  private int depth;

  RandomProgram(long seed) {
    random = new Random(seed);
  }

  abstract Term program();

  /** Evaluates the body of a call. A program that takes too long is given up. */
  final Object call(Supplier<Object> body) {
    if (++calls > MOST_CALLS || ++depth > DEEPEST) {
      throw new Jump(Jump.Kind.TOO_LONG, null);
    }
    Object result = until(Jump.Kind.RETURN, body);
    depth--;
    return result;
  }

  static Object until(Jump.Kind kind, Supplier<Object> body) {
    try {
      return body.get();
    } catch (Jump jump) {
      if (jump.kind != kind) {
        throw jump;
      }
      return jump.value;
    }
  }

  static Jump error(String message) {
    return new Jump(Jump.Kind.ERROR, message);
  }

  static Term constant(Object value) {
    return new Term(value.toString().replace(".0", ""), scope -> value);
  }

  final String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  final boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  final List<Term> some(int least, int most, Supplier<Term> term) {
    return Stream.generate(term)
        .limit(random.nextInt(least, most + 1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static String lines(List<Term> terms) {
    return terms.stream().map(Term::text).collect(joining("\n"));
  }

  /** Runs statements, each of which yields the scope for the next. */
  static Scope run(List<Term> statements, Scope start) {
    Scope scope = start;
    for (Term statement : statements) {
      scope = (Scope) statement.in(scope);
    }
    return scope;
  }
}
