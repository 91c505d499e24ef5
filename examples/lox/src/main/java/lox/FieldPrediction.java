package lox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Expr;
import lox.Statement.LoxClass;
import org.jspecify.annotations.Nullable;

/**
 * Guesses which fields the instances of each class will get, so that their hidden class has slots
 * for them. A wrong guess costs only time or room. The resolver reports each class and each
 * assignment to a field.
 */
final class FieldPrediction {
  /**
   * The fields that each class's methods assign through {@code this}, after those of its
   * superclass.
   */
  private final IdentityHashMap<LoxClass, Set<String>> fields = new IdentityHashMap<>();

  private final Map<String, LoxClass> latest = new HashMap<>();

  /** The fields that are assigned through other expressions than {@code this}. */
  private final Set<String> fromOutside = new LinkedHashSet<>();

  void declared(LoxClass type) {
    LoxClass parent = type.parent() == null ? null : latest.get(type.parent().text());
    fields.put(type, new LinkedHashSet<>(fields.getOrDefault(parent, Set.of())));
    latest.put(type.name().text(), type);
  }

  /**
   * {@code owner} is the class of the {@code this} through which the field is assigned, if it is.
   */
  void assigned(String field, @Nullable LoxClass owner) {
    fields.getOrDefault(owner, fromOutside).add(field);
  }

  /**
   * A class that assigns no fields itself is taken to be a plain record, which other code fills.
   */
  List<Object> fieldsOf(LoxClass type) {
    Set<String> own = fields.getOrDefault(type, Set.of());
    List<Object> names = new ArrayList<>(own.isEmpty() ? fromOutside : own);
    return names.subList(0, Math.min(names.size(), Expr.Construct.MOST_KEYS));
  }
}
