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
 * outside any {@code fn}, and {@link LinkSafety} allows it. Every other is left to the {@link
 * Loader}, as is one whose file has errors, so that they are reported when it is reached.
 */
final class FileLinker {
  private static final Operation ENTER = Operation.of(Loader.class, "enter");
  private static final Operation LEAVE = Operation.of(Loader.class, "leave");

  /** The files share their hidden classes. */
  final DataLowering data;

  final LinkSafety safety = new LinkSafety();

  private final Map<Unit, Optional<SearchPath>> paths = new HashMap<>();

  /** The variable for the value of each linked file. */
  private final Map<Path, Var> values = new LinkedHashMap<>();

  /**
   * The files whose bodies are being lowered. To load one of them is a cycle, which the loader
   * reports.
   */
  private final Set<Path> beingLowered = new HashSet<>();

  private final Map<Span, Operation> bundled = new HashMap<>();

  private boolean hasOtherLoads;

  FileLinker(Unit program) {
    data = new DataLowering(program);
    boolean isOn =
        !program.isInteractive()
            && !program.isAnalysisOnly()
            && !program.host().has(Host.Trait.OBSERVED)
            && !program.host().has(Host.Trait.UNOPTIMISED);
    if (!isOn) {
      safety.stop();
    } else if (program.canLink()) {
      Optional.ofNullable(realPath(program.source())).ifPresent(beingLowered::add);
    }
  }

  /** Notes a call of a built-in that has been lowered in the usual way. */
  void noteCall(Operation builtin, Span call) {
    safety.noteCall(builtin);
    if (builtin.name().equals("load") && !bundled.containsKey(call)) {
      hasOtherLoads = true;
      safety.noteUnknownCode();
    }
  }

  /** The bundled function that the {@code load} at this place is known to yield, if any. */
  @Nullable Operation bundledAt(Span load) {
    return bundled.get(load);
  }

  /**
   * The code for a {@code load} that is reached just once, or null if the loader is to carry it
   * out, as it does for a bundled function.
   */
  @Nullable Expr link(Unit unit, Span load, String name) {
    if (!safety.allowsLinking()) {
      return null;
    }
    Operation function = Loader.bundled(name);
    SearchPath path =
        (function == null && !unit.canLink())
            ? null
            : paths.computeIfAbsent(unit, LoadPath::ofRun).orElse(null);
    if (path == null) {
      safety.stop();
      return null;
    }
    Dependency dependency = unit.need(load, name, path);
    if (function != null && dependency.source() == null && !unit.hasErrors()) {
      bundled.put(load, function);
      return null;
    }
    Expr code = linkFile(dependency, load);
    if (code == null) {
      safety.stop();
    }
    safety.noteLinkedLoad();
    return code;
  }

  private @Nullable Expr linkFile(Dependency dependency, Span load) {
    Path file = dependency.source() == null ? null : realPath(dependency.source());
    if (file == null || beingLowered.contains(file)) {
      return null;
    }
    if (!values.containsKey(file)) {
      beingLowered.add(file);
      Expr body = dependency.link((unit, translation) -> lower(unit, translation));
      beingLowered.remove(file);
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
    if (!entities.isEmpty() && lowering.mayBeThunk(entities.get(entities.size() - 1))) {
      safety.noteThunkResult();
    }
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
