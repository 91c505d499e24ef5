package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import lang.core.builtin.BuiltinClosure;
import lang.core.builtin.Library;
import lang.core.diagnostic.Spelling;
import lang.core.ir.Operation;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.runtime.UsageError;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.value.Quoting;
import lang.core.value.Values;
import org.jspecify.annotations.Nullable;

/** Carries out {@code load}: finds a file, runs it once, and keeps its value. */
public final class Loader implements Service {
  private static final int MOST_NAMED = 12;

  private final Context context;

  /** Values by real path, or by name for the bundled library. */
  private final Map<Object, Object> loaded = new HashMap<>();

  /** What each file's loads came to, so that a load in a loop does not search again. */
  private final Map<Source, Map<String, Object>> answers = new WeakHashMap<>();

  /** The files that are running, outermost first. */
  private final Set<Path> running = new LinkedHashSet<>();

  public Loader(Context context) {
    this.context = context;
  }

  public static Library bundled() {
    return Bundled.LIBRARY;
  }

  /** The bundled file at a path, however that is spelt. */
  public static @Nullable Operation bundled(String path) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : path.split("/", -1)) {
      if (step.equals("..") ? steps.pollLast() == null : path.startsWith("/")) {
        return null;
      }
      if (!step.isEmpty() && !step.equals(".") && !step.equals("..")) {
        steps.add(step);
      }
    }
    String name = String.join("/", steps);
    return name.startsWith("std/")
        ? bundled().find(name.endsWith(".micro") ? name.substring(0, name.lastIndexOf('.')) : name)
        : null;
  }

  public static double isMain(Context context, Source caller) {
    return caller == context.program() ? 1 : 0;
  }

  public static Object load(Loader loader, Source caller, Object name) {
    String wanted = Values.text(name);
    Map<String, Object> known = loader.answers.computeIfAbsent(caller, first -> new HashMap<>());
    if (!known.containsKey(wanted)) {
      known.put(wanted, loader.search(caller, wanted));
    }
    return Thunk.force(requireNonNull(known.get(wanted)));
  }

  /** Called before the body of a file that was compiled as a part of the program. */
  public static void enter(Loader loader, Path real) {
    loader.enterProgram();
    loader.running.add(real);
  }

  /** Called after it. */
  public static void leave(Loader loader, Path real, Object value) {
    loader.running.remove(real);
    loader.loaded.put(real, value);
  }

  /** The program's own file is running too, so to load it is a cycle. */
  private void enterProgram() {
    Path main = context.program().path();
    if (running.isEmpty() && main != null && Files.isRegularFile(main)) {
      try {
        running.add(main.toRealPath());
      } catch (IOException gone) {
        running.add(main);
      }
    }
  }

  private Object search(Source caller, String name) {
    SearchPath path =
        LoadPath.of(caller, context.program(), context.service(EnvironmentVariables.class));
    Path file = context.locate(caller, name, path).orElse(null);
    if (file != null) {
      return run(file);
    }
    Operation function = bundled(name);
    if (function != null) {
      return loaded.computeIfAbsent(
          function.name(), first -> new BuiltinClosure(context, function, true));
    }
    RunError error = new RunError("cannot load " + Quoting.SOURCE.quote(name) + ": not found");
    if (context.host().has(Host.Trait.FILES)) {
      path.folders()
          .forEach(folder -> error.note("tried " + context.host().directory().resolve(folder)));
    }
    throw error
        .note("tried the bundled library")
        .help(
            Spelling.advice(
                name,
                bundled().names(),
                "in each place it may be the name itself, with .micro, or a folder with "
                    + LoadPath.MAIN_FILE));
  }

  private Object run(Path file) {
    try {
      Path real = file.toRealPath();
      enterProgram();
      if (!loaded.containsKey(real)) {
        loaded.put(real, evaluate(real, Source.read(shown(file), file)));
      }
      return requireNonNull(loaded.get(real));
    } catch (IOException unreadable) {
      throw new RunError("cannot load " + shown(file) + ": " + UsageError.reason(unreadable));
    }
  }

  private Object evaluate(Path real, Source source) {
    if (!running.add(real)) {
      List<String> cycle =
          running.stream().dropWhile(path -> !path.equals(real)).map(this::shown).toList();
      String names =
          cycle.size() <= MOST_NAMED
              ? String.join(" -> ", cycle)
              : String.join(" -> ", cycle.subList(0, MOST_NAMED))
                  + " -> ("
                  + (cycle.size() - MOST_NAMED)
                  + " more)";
      throw new RunError("a cycle of loads: " + names + " -> " + shown(real))
          .help("move what both files need into a third");
    }
    try {
      return context.evaluate(source);
    } finally {
      running.remove(real);
    }
  }

  private String shown(Path file) {
    Path plain = file.normalize();
    return (plain.startsWith(context.host().directory())
            ? context.host().directory().relativize(plain)
            : plain)
        .toString();
  }

  /** Read only by programs that use it. */
  private static final class Bundled {
    static final Library LIBRARY = Library.of(ListLibrary.class, ConsoleLibrary.class);
  }
}
