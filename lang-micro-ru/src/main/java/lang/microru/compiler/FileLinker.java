package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lang.core.Dependency;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.value.DataLowering;
import lang.microru.runtime.LoadPath;
import lang.microru.runtime.Loader;
import lang.microru.syntax.Ast;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the files that a program loads as parts of that program, so that inference sees across
 * them. The body of a linked file becomes a function that its first {@code load} calls, and a later
 * one only reads the value.
 *
 * <p>A {@code load} is meant to find its file when it is reached, and linking finds it before the
 * run. So a {@code load} is linked only if no program could tell: it names its file by a literal,
 * outside any {@code fn}, and nothing before it can have waited, or have loaded a file in the usual
 * way. Every other is left to the {@link Loader}, as is one whose file has errors, so that they are
 * reported when it is reached.
 */
final class FileLinker {
  private static final Operation ENTER = Operation.of(Loader.class, "enter");
  private static final Operation LEAVE = Operation.of(Loader.class, "leave");
  private static final Set<String> WAITING = Set.of("in", "inln", "sleep");

  /** The files share their hidden classes. */
  final DataLowering data;

  private final boolean isOn;
  private final Map<Unit, Optional<SearchPath>> paths = new HashMap<>();

  /** The variable for the value of each linked file. */
  private final Map<Path, Var> values = new LinkedHashMap<>();

  /**
   * The files whose bodies are being lowered. To load one of them is a cycle, which the loader
   * reports.
   */
  private final Set<Path> open = new HashSet<>();

  private final Map<Span, Operation> bundled = new HashMap<>();

  private boolean hasOtherLoads;

  /** Whether the last entity of any linked file may be a thunk. */
  private boolean yieldsThunks;

  /** Whether any code so far might wait or load a file, if it ran. */
  private boolean hasWaitingCode;

  /**
   * Whether the present entity of the top level, or one that has loaded its file, calls functions.
   */
  private boolean isRunningCode;

  /** Set once the run may have waited. From then on nothing is linked. */
  private boolean isClosed;

  FileLinker(Unit program) {
    data = new DataLowering(program);
    isOn =
        !program.isInteractive()
            && !program.isAnalysisOnly()
            && !program.host().has(Host.Trait.OBSERVED)
            && !program.host().has(Host.Trait.UNOPTIMISED);
    if (isOn && program.canLink()) {
      Optional.ofNullable(realPath(program.source())).ifPresent(open::add);
    }
  }

  /** Begins an entity of a file's top level, and yields what {@link #leaveEntity} needs. */
  boolean enterEntity(boolean runsCode) {
    boolean outer = isRunningCode;
    isRunningCode |= runsCode;
    return outer;
  }

  void leaveEntity(boolean outer) {
    isClosed |= isRunningCode && hasWaitingCode;
    isRunningCode = outer;
  }

  /** Notes a call of a built-in that has been lowered in the usual way. */
  void noteCall(Operation builtin, Span call) {
    boolean loads = builtin.name().equals("load") && !bundled.containsKey(call);
    hasOtherLoads |= loads;
    hasWaitingCode |= loads || WAITING.contains(builtin.name());
  }

  /** A function of a {@code --with} file might do anything. */
  void noteForeignName() {
    hasWaitingCode = true;
  }

  /** The bundled function that the {@code load} at this place is known to yield, if any. */
  @Nullable Operation bundledAt(Span load) {
    return bundled.get(load);
  }

  /**
   * The code for a {@code load} that is reached just once, or null if the loader is to carry it
   * out.
   */
  @Nullable Expr link(Unit unit, Span load, String name) {
    isClosed |= !isOn || (isRunningCode && hasWaitingCode);
    Operation function = isClosed ? null : Loader.bundled(name);
    SearchPath path =
        isClosed || (function == null && !unit.canLink())
            ? null
            : paths.computeIfAbsent(unit, LoadPath::ofRun).orElse(null);
    if (path == null) {
      isClosed = true;
      return null;
    }
    Dependency dependency = unit.need(load, name, path);
    if (function != null && dependency.source() == null && !unit.hasErrors()) {
      bundled.put(load, function);
      return null;
    }
    Expr code = linkFile(dependency, load);
    // A file may yield a thunk, which each load of it runs.
    isClosed |= code == null || (yieldsThunks && hasWaitingCode);
    return code;
  }

  private @Nullable Expr linkFile(Dependency dependency, Span load) {
    Path file = dependency.source() == null ? null : realPath(dependency.source());
    if (file == null || open.contains(file)) {
      return null;
    }
    if (!values.containsKey(file)) {
      open.add(file);
      Expr body = dependency.link((unit, translation) -> lower(unit, translation));
      open.remove(file);
      if (body == null) {
        return null;
      }
      Var value = new Var(String.valueOf(file.getFileName()));
      values.put(file, value);
      // The last entity is kept from tail position, so that a call stack shows the file's top
      // level.
      Expr run =
          Ir.call(Ir.lambda("", List.of(), null, Ir.with(body, result -> result)), List.of(), load);
      return Ir.block(new Expr.Assign(value, run), new Expr.Get(value));
    }
    return new Expr.Get(values.get(file));
  }

  private Expr lower(Unit unit, Translation translation) {
    List<Ast> entities =
        ((List<?>) requireNonNull(translation.trees().get("ast")))
            .stream().map(Ast.class::cast).toList();
    Lowering lowering = new Lowering(unit, this);
    yieldsThunks |= !entities.isEmpty() && lowering.mayBeThunk(entities.get(entities.size() - 1));
    return lowering.file(entities);
  }

  /** The program, with the variables of its linked files. */
  Expr around(Expr program) {
    if (values.isEmpty()) {
      return program;
    }
    List<Expr> steps = new ArrayList<>();
    Map<Var, Path> files = new HashMap<>();
    values.forEach(
        (file, value) -> {
          steps.add(new Expr.Let(value, null));
          files.put(value, file);
        });
    steps.add(hasOtherLoads ? reporting(program, files) : program);
    return new Expr.Block(steps);
  }

  /**
   * Tells the loader of each linked file as it runs, so that another {@code load} finds its value,
   * or a cycle.
   */
  private static Expr reporting(Expr expr, Map<Var, Path> files) {
    Expr inner = Ir.map(expr, part -> reporting(part, files));
    if (!(inner instanceof Expr.Assign assign && files.containsKey(assign.variable()))) {
      return inner;
    }
    Span load = ((Expr.Call) assign.value()).span();
    Expr file = new Expr.Const(files.get(assign.variable()));
    return Ir.block(
        ENTER.call(load, file), inner, LEAVE.call(load, file, new Expr.Get(assign.variable())));
  }

  private static @Nullable Path realPath(Source source) {
    try {
      return source.path() == null ? null : source.path().toRealPath();
    } catch (IOException gone) {
      return null;
    }
  }
}
