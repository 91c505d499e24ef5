package lox.runtime;

import java.util.HashMap;
import java.util.Map;
import lang.core.diagnostic.Spelling;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.RunError;

/** What programs do with classes. */
public final class Classes {
  /** How a class makes an instance. */
  public record Recipe(HiddenClass empty, Method initialiser) {}

  private Classes() {}

  /** A class gets a copy of its superclass's methods, so no look-up follows a chain. */
  public static LoxClass define(String name, Object superclass, Object[] own) {
    Map<String, Method> methods =
        new HashMap<>(superclass instanceof LoxClass parent ? parent.methods : Map.of());
    for (Object method : own) {
      methods.put(((Method) method).name(), (Method) method);
    }
    return new LoxClass(name, methods);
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

  public static Recipe recipe(LoxClass type) {
    return type.recipe;
  }

  public static Method initialiser(Recipe recipe) {
    return recipe.initialiser();
  }
}
