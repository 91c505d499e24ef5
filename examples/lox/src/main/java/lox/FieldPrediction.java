package lox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Expr;
import lang.core.symbol.Symbol;
import lox.Statement.LoxClass;
import org.jspecify.annotations.Nullable;

/**
 * Guesses which fields the instances of each class will get, so that their hidden class has slots
 * for them. A wrong guess costs only time or room. The resolver reports each class and each
 * assignment to a field.
 */
final class FieldPrediction {
  /** Every instance of a plain record pays for each guess, so there are few. */
  private static final int MOST_GUESSED = 8;

  /** The fields that are assigned on each class's instances, after those of its superclass. */
  private final IdentityHashMap<LoxClass, Set<String>> fields = new IdentityHashMap<>();

  private final Map<String, LoxClass> latest = new HashMap<>();

  /** For each variable, the class whose new instance it was last seen to get. */
  private final Map<Symbol, LoxClass> held = new HashMap<>();

  /** The fields that are assigned on objects of unknown classes. */
  private final Set<String> fromOutside = new LinkedHashSet<>();

  void declared(LoxClass type) {
    LoxClass parent = type.parent() == null ? null : latest.get(type.parent().text());
    fields.put(type, new LinkedHashSet<>(fields.getOrDefault(parent, Set.of())));
    latest.put(type.name().text(), type);
  }

  /** Notes a declaration of a variable, or an assignment to it. */
  void stored(@Nullable Symbol variable, Expression value) {
    if (value instanceof Expression.Call call
        && call.callee() instanceof Expression.Named callee
        && latest.containsKey(callee.name().text())) {
      held.put(variable, latest.get(callee.name().text()));
    } else {
      held.remove(variable);
    }
  }

  @Nullable LoxClass classIn(Symbol variable) {
    return held.get(variable);
  }

  /** {@code owner} is the likely class of the object, if there is one. */
  void assigned(String field, @Nullable LoxClass owner) {
    fields.getOrDefault(owner, fromOutside).add(field);
  }

  /**
   * A class with no methods or no known fields is taken to be a plain record, which any code fills.
   */
  List<Object> fieldsOf(LoxClass type) {
    Set<Object> names = new LinkedHashSet<>(fields.getOrDefault(type, Set.of()));
    for (String guess :
        type.methods().isEmpty() || names.isEmpty() ? fromOutside : Set.<String>of()) {
      if (names.size() < MOST_GUESSED) {
        names.add(guess);
      }
    }
    return new ArrayList<>(names).subList(0, Math.min(names.size(), Expr.Construct.MOST_KEYS));
  }
}
