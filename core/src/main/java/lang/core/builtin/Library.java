package lang.core.builtin;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Operation;
import org.jspecify.annotations.Nullable;

/** The built-ins of a dialect, by name. */
public final class Library {
  private final Map<String, Operation> builtins;

  private Library(Map<String, Operation> builtins) {
    this.builtins = builtins;
  }

  /** The methods of these classes that are marked {@link Builtin}. */
  public static Library of(Class<?>... owners) {
    Map<String, Operation> builtins = new LinkedHashMap<>();
    for (Class<?> owner : owners) {
      Declarations.read(owner, builtins);
    }
    return new Library(builtins);
  }

  /** The same library, in which each key of {@code names} is called by its value instead. */
  public Library renamed(Map<String, String> names) {
    Map<String, Operation> renamed = new LinkedHashMap<>();
    for (Operation builtin : builtins.values()) {
      String name = names.getOrDefault(builtin.name(), builtin.name());
      renamed.put(name, builtin.asBuiltin(name, builtin.help()));
    }
    return new Library(renamed);
  }

  /** The built-in of this name, if there is one. */
  public @Nullable Operation find(String name) {
    return builtins.get(name);
  }

  /** The built-in of this name, which must exist. */
  public Operation get(String name) {
    return requireNonNull(builtins.get(name), name);
  }

  /** The names of all the built-ins. */
  public Set<String> names() {
    return Collections.unmodifiableSet(builtins.keySet());
  }
}
