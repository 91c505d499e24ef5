package minipy.runtime;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lang.core.runtime.Closure;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.source.Source;

/** Runs each imported file once. Such a file yields a function that gives its globals by name. */
public final class Modules implements Service {
  private final Context context;
  private final Map<Object, Closure> finished = new HashMap<>();
  private final Set<Object> running = new HashSet<>();

  public Modules(Context context) {
    this.context = context;
  }

  public static Object importName(Modules modules, Source file, String name) {
    Closure globals = modules.run(file);
    try {
      return globals.apply(new Object[] {name});
    } catch (RunError neverAssigned) {
      throw noSuchName(name);
    }
  }

  public static RunError noSuchName(String name) {
    return ErrorClass.ImportError.error("the file has not assigned " + name);
  }

  private Closure run(Source file) {
    Object key = keyOf(file);
    if (!finished.containsKey(key)) {
      if (key.equals(keyOf(context.program())) || !running.add(key)) {
        throw ErrorClass.ImportError.error(
                "Minipy lacks circular imports, and " + file.name() + " is still running")
            .help("move what both files need into a third");
      }
      try {
        finished.put(key, (Closure) context.evaluate(file));
      } finally {
        running.remove(key);
      }
    }
    return requireNonNull(finished.get(key));
  }

  private static Object keyOf(Source file) {
    Path path = file.path();
    return path == null ? file : path.toAbsolutePath().normalize();
  }
}
