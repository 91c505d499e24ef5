package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.debug.DebugInfo.Binding;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Get;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's expressions as entries of a session of their own, with copies of a frame's
 * variables.
 */
public final class Evaluator {
  private static final long PATIENCE_NANOS = 2_000_000_000L;
  private static final int MOST_REMEMBERED = 64;

  /** An expression could not be compiled, failed or took too long. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient Diagnostic error;

    Failure(Diagnostic error) {
      super(error.message(), null, false, false);
      this.error = error;
    }
  }

  private record Key(String text, StepSite site, List<Symbol> symbols) {}

  /**
   * The code of an expression, and for each variable of the program that it reads, the copy that it
   * gets.
   */
  private record Compiled(Method main, Map<Var, Var> copies) {}

  private final Session program;
  private final Map<Dialect, Session> sessions = new HashMap<>();
  private final Map<Key, Compiled> compiled = new HashMap<>();
  private volatile @Nullable Session running;
  private volatile long deadline;
  private @Nullable Thread watch;

  Evaluator(Session program) {
    this.program = program;
  }

  boolean isRunning() {
    return running != null;
  }

  /** Called from the program's functions, which have no checks of their own. */
  void poll() {
    Context.poll(requireNonNull(running).context());
  }

  /** A condition runs on the program's thread, since it may run millions of times. */
  Object evaluate(String text, Activation scope, boolean onOwnThread) {
    StepSite site = scope.site();
    Session session = sessions.computeIfAbsent(site.file.dialect, this::newSession);
    Supplier<Object> work = () -> run(text, site, scope, session);
    session.context().setCancelled(false);
    deadline = System.nanoTime() + PATIENCE_NANOS;
    running = session;
    watch = watch != null ? watch : Threads.start("evaluation", this::watch);
    Outcome outcome;
    try {
      outcome = onOwnThread ? session.perform(work) : new Outcome.Finished(work.get());
    } catch (RuntimeException | StackOverflowError thrown) {
      outcome = session.outcomeOf(thrown);
    } finally {
      running = null;
    }
    if (outcome instanceof Outcome.Finished finished) {
      return finished.value();
    }
    throw new Failure(
        outcome.errors().isEmpty()
            ? Diagnostic.error(null, "an expression cannot end the program")
            : outcome.status() == Status.INTERRUPTED
                ? Diagnostic.error(null, "the expression was stopped after 2 seconds")
                : outcome.errors().get(0));
  }

  private Object run(String text, StepSite site, Activation scope, Session session) {
    if (compiled.size() == MOST_REMEMBERED) {
      compiled.clear();
    }
    Compiled code =
        compiled.computeIfAbsent(
            new Key(text, site, scope.bindings().stream().map(Binding::symbol).toList()),
            key -> compile(key, session));
    code.copies()
        .forEach(
            (original, copy) ->
                Cell.set(
                    requireNonNull(copy.cell()),
                    requireNonNullElse(scope.valueOf(original), Nil.NIL)));
    return Operation.invoke(code.main());
  }

  private static Compiled compile(Key key, Session session) {
    DebugInfo file = key.site().file;
    Map<Var, Var> copies = new HashMap<>();
    Map<String, Symbol> globals = new HashMap<>();
    for (Symbol symbol : key.symbols()) {
      globals.put(
          symbol.name(),
          new Symbol(
              symbol.name(),
              symbol.kind(),
              symbol.declaration(),
              copyOf(symbol.variable(), copies),
              symbol.meaning(Object.class)));
    }
    Host host = session.context().host();
    Function<String, Analysis> analyse =
        text ->
            Analysis.of(
                file.dialect, Source.of("<expression>", text), host, globals, file.unit.offered());
    // In some languages only a statement is an entry.
    Analysis analysis =
        Stream.of(key.text(), key.text() + ";")
            .map(analyse)
            .filter(tried -> !tried.unit().hasErrors())
            .findFirst()
            .orElseGet(() -> analyse.apply(key.text()));
    Source source = analysis.unit().source();
    Program lowered = Threads.compile(source.length(), analysis.checked().lowering());
    Program program =
        new Program(
            withCopies(lowered.body(), file, copies), lowered.tailCalls(), lowered.callable());
    return new Compiled(
        session.load(
            Threads.compile(
                source.length(), () -> Compiler.compile(program, file.dialect.id(), source, host))),
        copies);
  }

  /**
   * An expression may reach variables that it does not name, such as the methods of a structure.
   */
  private static Expr withCopies(Expr expr, DebugInfo file, Map<Var, Var> copies) {
    return expr instanceof Get get && file.places.containsKey(get.variable())
        ? new Get(copyOf(get.variable(), copies))
        : Ir.map(expr, child -> withCopies(child, file, copies));
  }

  private static Var copyOf(Var variable, Map<Var, Var> copies) {
    return copies.computeIfAbsent(
        variable, original -> Var.persistent(original.name(), original.type()));
  }

  private Session newSession(Dialect dialect) {
    Host own = program.context().host();
    Set<Host.Trait> traits = new HashSet<>(own.traits());
    traits.remove(Host.Trait.OBSERVED);
    traits.addAll(Set.of(Host.Trait.CANCELLABLE, Host.Trait.REENTRANT));
    return new Session(
        dialect,
        new Host(
            own.streams(),
            own.directory(),
            own.environment(),
            Map.of(),
            List.of(),
            own.sourceExtensions(),
            traits),
        program);
  }

  private void watch() {
    while (true) {
      LockSupport.parkNanos(PATIENCE_NANOS / 20);
      Session late = running;
      if (late != null && System.nanoTime() - deadline > 0) {
        late.cancel();
      }
    }
  }
}
