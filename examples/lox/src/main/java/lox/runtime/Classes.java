package lox.runtime;

import java.util.HashMap;
import java.util.Map;
import lang.core.diagnostic.Spelling;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.value.Nil;

/** What programs do with classes. */
public final class Classes {
  /** How a class makes an instance. It is a record, whose parts HotSpot takes as constants. */
  public record Recipe(LoxClass type, Closure allocator, Method initialiser) {}

  private Classes() {}

  /** A class gets a copy of its superclass's methods, so no look-up follows a chain. */
  public static LoxClass define(String name, Object superclass, Object[] own, Closure allocator) {
    Map<String, Method> methods =
        new HashMap<>(superclass instanceof LoxClass parent ? parent.methods : Map.of());
    for (Object method : own) {
      methods.put(((Method) method).name(), (Method) method);
    }
    return new LoxClass(name, methods, allocator);
  }

  public static LoxClass superclass(Object value) {
    if (value instanceof LoxClass type) {
      return type;
    }
    throw new ArgumentError("a class", value).in("inheriting");
  }

  public static Method method(LoxClass type, String name) {
    Method method = type.methods.get(name);
    if (method == null) {
      throw new RunError("undefined property " + name)
          .help(Spelling.advice(name, type.methods.keySet(), "assigning to a field makes it"));
    }
    return method;
  }

  /** The method of this name, unless there is none or a slot may hide it; then nil. */
  public static Object unhidden(LoxClass type, String name) {
    Method method = type.methods.get(name);
    return method == null || type.slots.containsKey(name) ? Nil.NIL : method;
  }

  public static Closure allocator(Recipe recipe) {
    return recipe.allocator();
  }

  public static Instance instance(Recipe recipe, Instance blank) {
    blank.type = recipe.type();
    return blank;
  }

  static Instance blank(Recipe recipe) {
    return instance(recipe, (Instance) recipe.allocator().call0(0));
  }

  public static Recipe recipe(LoxClass type) {
    return type.recipe;
  }

  public static Method initialiser(Recipe recipe) {
    return recipe.initialiser();
  }
}
