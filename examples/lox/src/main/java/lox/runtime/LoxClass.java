package lox.runtime;

import java.util.HashMap;
import java.util.Map;
import lang.core.runtime.Closure;
import lang.core.runtime.Noun;

/** A class. Calling it makes an instance. */
@Noun("class")
public final class LoxClass extends Closure {
  final Map<String, Method> methods;
  final Classes.Recipe recipe;

  /** The index of each field that has a slot. To ask an instance instead is a virtual call. */
  final Map<String, Integer> slots = new HashMap<>();

  private final String name;

  LoxClass(String name, Map<String, Method> methods, Closure allocator) {
    this.name = name;
    this.methods = methods;
    this.recipe =
        new Classes.Recipe(this, allocator, methods.getOrDefault("init", new NoInitialiser(name)));
    for (Object key : Classes.blank(recipe).slotKeys()) {
      slots.put((String) key, slots.size());
    }
  }

  @Override
  public Info info() {
    return new Info(name, recipe.initialiser().info().arity() - 1, name);
  }

  @Override
  protected Object mismatched(long chain, Object[] arguments) {
    return recipe.initialiser().callOn(Classes.blank(recipe), arguments);
  }

  @Override
  public String toString() {
    return name;
  }

  private static final class NoInitialiser extends Method {
    private final String owner;

    NoInitialiser(String owner) {
      this.owner = owner;
    }

    @Override
    public Info info() {
      return new Info(owner, 1, "init");
    }

    @Override
    public Object call1(long chain, Object instance) {
      return instance;
    }
  }
}
