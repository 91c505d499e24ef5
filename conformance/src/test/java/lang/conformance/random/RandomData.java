package lang.conformance.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Micro-RU's data: hashes and lists that are made, updated and read in every way that has a fast
 * path, and the bundled loops. The evaluator has only Java's own lists and maps.
 */
final class RandomData extends RandomProgram {
  private static final String NIL = "nil";
  private static final String LOADS =
      """
      let map:2 load "std/list/map"; let filter:2 load "std/list/filter";
      let reduce:3 load "std/list/reduce"; let for_each:2 load "std/list/for_each";
      let generate:3 load "std/list/generate"; let while:3 load "std/while";
      let reverse:1 load "std/list/reverse"; fn same(x) x;
      """;

  RandomData(long seed) {
    super(seed);
  }

  @Override
  Term program() {
    List<Term> steps =
        new ArrayList<>(
            List.of(
                let("x", constant(2.0)),
                let("n", constant(1.0)),
                let("h", empty(Map.of(), "{}")),
                let("l", empty(List.of(), "[]"))));
    steps.addAll(
        some(
            8,
            14,
            () ->
                switch (random.nextInt(7)) {
                  case 0, 1 -> let("h", hash(3));
                  case 2 -> let("l", list(3));
                  case 3 -> let("x", any(2));
                  default -> print(any(3));
                }));
    steps.add(print(read("h")));
    return new Term(LOADS + lines(steps), scope -> run(steps, scope));
  }

  private Term any(int size) {
    return switch (random.nextInt(size == 0 ? 4 : 11)) {
      case 0 -> empty(NIL, "nil");
      case 1 -> read("x");
      case 2, 3 -> number(size);
      case 4 -> hash(size - 1);
      case 5 -> list(size - 1);
      case 6, 7 ->
          binary(".", key(), hash(size - 1), (key, hash) -> mapOf(hash).getOrDefault(key, NIL));
      case 8 ->
          binary(
              ".",
              constant((double) random.nextInt(5)),
              list(size - 1),
              (index, list) -> item(list, ((Double) index).intValue()));
      case 9 -> unary("head", list(size - 1), list -> item(list, 0));
      default ->
          unary(
              "head tail",
              binary(",", any(0), list(size - 1), RandomData::cons),
              list -> item(list, 1));
    };
  }

  private Term number(int size) {
    return switch (random.nextInt(size == 0 ? 2 : 8)) {
      case 0 -> constant(oneIn(2) ? (double) random.nextInt(4) : 97.0 + random.nextInt(3));
      case 1 -> read("n");
      case 2 -> unary("size", hash(size - 1), hash -> (double) mapOf(hash).size());
      case 3 -> unary("bool", any(size - 1), value -> truth(holds(value)));
      case 4 -> binary("==", any(size - 1), any(size - 1), (a, b) -> truth(a.equals(b)));
      case 5 -> chain(number(size - 1), some(2, 6, () -> number(0)));
      case 6 -> unknownCall(number(size - 1), number(size - 1));
      default -> binary("+", number(size - 1), number(size - 1), (a, b) -> (Double) a + (Double) b);
    };
  }

  private Term hash(int size) {
    return switch (random.nextInt(size == 0 ? 1 : 10)) {
      case 0 -> read("h");
      case 1, 2, 3 -> with(empty(Map.of(), "{}"), random.nextInt(1, 5), size - 1);
      case 4, 5 -> with(hash(size - 1), random.nextInt(1, 3), size - 1);
      case 6 ->
          binary(
              "+",
              hash(size - 1),
              hash(size - 1),
              (a, b) -> {
                Map<Object, Object> both = new LinkedHashMap<>(mapOf(a));
                both.putAll(mapOf(b));
                return both;
              });
      case 7 -> reduce(hash(size - 1), list(size - 1), with(read("h"), 1, size - 1));
      case 8 -> choice(any(size - 1), hash(size - 1), hash(size - 1));
      default -> unary("same", hash(size - 1), value -> value);
    };
  }

  private Term list(int size) {
    return switch (random.nextInt(size == 0 ? 1 : 12)) {
      case 0 -> read("l");
      case 1, 2, 3 -> {
        Term list = oneIn(5) ? list(size - 1) : empty(List.of(), "[]");
        boolean areNumbers = oneIn(2);
        for (int left = random.nextInt(1, 7); left > 0; left--) {
          list = binary(",", areNumbers ? number(0) : any(size - 1), list, RandomData::cons);
        }
        yield list;
      }
      case 4 -> unary("keys", hash(size - 1), hash -> List.copyOf(mapOf(hash).keySet()));
      case 5 ->
          unary(
              "reverse",
              list(size - 1),
              list -> {
                List<Object> items = new ArrayList<>(listOf(list));
                Collections.reverse(items);
                return items;
              });
      case 6 ->
          binary(
              "+",
              list(size - 1),
              list(size - 1),
              (a, b) -> Stream.concat(listOf(a).stream(), listOf(b).stream()).toList());
      case 7 ->
          over(
              "map",
              list(size - 1),
              any(size - 1),
              (items, handler) -> items.stream().map(handler).toList());
      case 8 ->
          over(
              "filter",
              list(size - 1),
              any(size - 1),
              (items, handler) ->
                  items.stream().filter(item -> holds(handler.apply(item))).toList());
      case 9 -> generate(any(size - 1), random.nextInt(4), any(size - 1));
      case 10 -> shortened(list(size - 1));
      default ->
          unary(
              "tail",
              binary(",", any(0), list(size - 1), RandomData::cons),
              list -> listOf(list).subList(1, listOf(list).size()));
    };
  }

  /**
   * A chain of {@code #}. Its keys mostly come in one order, so that literals share their classes.
   */
  private Term with(Term base, int count, int size) {
    Term hash = base;
    boolean isOrdered = !oneIn(3);
    for (int i = 0; i < count; i++) {
      Term key = isOrdered ? name((char) ('a' + i)) : key();
      Term value = oneIn(2) ? number(size) : any(size);
      Term rest = hash;
      hash =
          new Term(
              "# " + key + " " + value + " " + rest,
              scope -> {
                Object stored = value.in(scope);
                Map<Object, Object> map = new LinkedHashMap<>(mapOf(rest.in(scope)));
                map.put(key.in(scope), stored);
                map.remove(key.in(scope), NIL);
                return map;
              });
    }
    return hash;
  }

  private Term key() {
    Term name = name((char) ('a' + random.nextInt(5)));
    return switch (random.nextInt(9)) {
      case 0 -> constant((double) random.nextInt(2));
      case 1 -> new Term("reverse , head " + name + " []", name.meaning());
      default -> name;
    };
  }

  private static Term name(char letter) {
    return new Term("\"" + letter + "\"", scope -> List.of((double) letter));
  }

  /** A chain of tests of one number, with a case for each label from 0. */
  private static Term chain(Term tested, List<Term> cases) {
    String text = "9";
    for (int label = cases.size() - 1; label >= 0; label--) {
      text = "if == t " + label + " fn() " + cases.get(label) + "; fn() " + text + ";";
    }
    return new Term(
        "as(let t / " + tested + " 2; " + text + ")",
        scope -> {
          double label = (Double) tested.in(scope) / 2;
          return label == (int) label && label < cases.size()
              ? cases.get((int) label).in(scope)
              : 9.0;
        });
  }

  /** A call of a function out of a list, which inference cannot follow. */
  private Term unknownCall(Term a, Term b) {
    int index = random.nextInt(2);
    return new Term(
        "++ as(. " + index + " , fn(a b) * 2 a; , fn(a b) ++ b; []):2 " + a + " " + b,
        scope -> {
          List<Double> arguments = List.of((Double) a.in(scope), (Double) b.in(scope));
          return 1 + (index == 0 ? 2 * arguments.get(0) : arguments.get(1) + 1);
        });
  }

  private static Term over(
      String function,
      Term list,
      Term body,
      BiFunction<List<?>, Function<Object, Object>, Object> meaning) {
    return new Term(
        function + " " + list + " fn(x) " + body + ";",
        scope -> meaning.apply(listOf(list.in(scope)), item -> body.in(scope.with("x", item))));
  }

  private static Term reduce(Term initial, Term list, Term body) {
    return new Term(
        "reduce " + initial + " " + list + " fn(h x) " + body + ";",
        scope -> {
          Object result = initial.in(scope);
          for (Object item : listOf(list.in(scope))) {
            result = body.in(scope.with("h", result).with("x", item));
          }
          return result;
        });
  }

  private static Term generate(Term initial, int count, Term body) {
    return new Term(
        "generate " + initial + " " + count + " fn(x) " + body + ";",
        scope ->
            Stream.iterate(initial.in(scope), item -> body.in(scope.with("x", item)))
                .limit(Math.max(1, count))
                .toList());
  }

  private static Term shortened(Term list) {
    return new Term(
        "while " + list + " fn(l) > size l 2; fn(l) tail l;",
        scope -> {
          List<?> items = listOf(list.in(scope));
          return items.subList(Math.max(0, items.size() - 2), items.size());
        });
  }

  private static Term choice(Term condition, Term yes, Term no) {
    return new Term(
        "if " + condition + " fn() " + yes + "; fn() " + no + ";",
        scope -> (holds(condition.in(scope)) ? yes : no).in(scope));
  }

  private Term print(Term value) {
    String text =
        oneIn(2) ? "outln str " + value : "for_each , " + value + " [] fn(x) outln str x;";
    return new Term(
        text,
        scope -> {
          output.append(shown(value.in(scope))).append('\n');
          return scope;
        });
  }

  private static String shown(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(pair -> shown(pair.getKey()) + ": " + shown(pair.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(RandomData::shown).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Double number ? String.valueOf(number.longValue()) : NIL;
  }

  private static boolean holds(Object value) {
    return !List.of(NIL, 0.0, List.of(), Map.of()).contains(value);
  }

  private static Object truth(boolean holds) {
    return holds ? 1.0 : 0.0;
  }

  private static Object item(Object list, int index) {
    return index < listOf(list).size() ? listOf(list).get(index) : NIL;
  }

  private static Object cons(Object head, Object tail) {
    return Stream.concat(Stream.of(head), listOf(tail).stream()).toList();
  }

  private static List<?> listOf(Object value) {
    return (List<?>) value;
  }

  @SuppressWarnings("unchecked")
  private static Map<Object, Object> mapOf(Object value) {
    return (Map<Object, Object>) value;
  }

  private static Term empty(Object value, String text) {
    return new Term(text, scope -> value);
  }

  private static Term read(String name) {
    return new Term(name, scope -> scope.get(name));
  }

  private static Term let(String name, Term value) {
    return new Term("let " + name + " " + value + ";", scope -> scope.with(name, value.in(scope)));
  }

  private static Term unary(String name, Term operand, UnaryOperator<Object> meaning) {
    return new Term(name + " " + operand, scope -> meaning.apply(operand.in(scope)));
  }

  private static Term binary(String name, Term left, Term right, BinaryOperator<Object> meaning) {
    return new Term(
        name + " " + left + " " + right, scope -> meaning.apply(left.in(scope), right.in(scope)));
  }
}
