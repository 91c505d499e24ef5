package lang.core.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.runtime.StackGuard;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.core.script.DialectEngineFactory;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates scripts as the entries of a session, on the caller's own thread. One engine serves one
 * thread at a time, and a function of the host may call back into it.
 */
public class Engine extends AbstractScriptEngine implements Compilable {
  private static final int REMEMBERED_SCRIPTS = 32;
  private static final int LONGEST_REMEMBERED = 10_000;

  /** The session for one pair of permissions, since code keeps those that it was compiled under. */
  private record Grant(
      boolean files, boolean environment, Session session, StackGuard depth, ScopeTable scopes) {}

  final Dialect dialect;
  private final ScriptEngineFactory factory;
  private final ScriptStreams streams = new ScriptStreams();
  private final Map<List<String>, Script> recent = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Grant grant;

  /** The thread whose call is under way. Those that work for it need no lock. */
  private volatile @Nullable Thread caller;

  public Engine(ScriptEngineFactory factory, Dialect dialect) {
    this.factory = factory;
    this.dialect = dialect;
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext scope) throws ScriptException {
    return scriptFor(requireNonNull(script), fileName(scope)).eval(scope);
  }

  @Override
  public @Nullable Object eval(Reader script, ScriptContext scope) throws ScriptException {
    return eval(text(script), scope);
  }

  /**
   * Reports syntax errors. Names are looked up at each evaluation, in the bindings that it is
   * given.
   */
  @Override
  public CompiledScript compile(String script) throws ScriptException {
    Source source = source(script, fileName(context));
    Analysis analysis;
    try {
      analysis = Analysis.of(dialect, source, Host.bare(), Map.of());
    } catch (Stop cancelled) {
      Thread.currentThread().interrupt();
      throw failure(Outcome.interrupted().errors().get(0), "interrupted");
    }
    if (analysis.unit().hasBrokenSyntax()) {
      throw failure(analysis.errors().get(0), analysis.errors().get(0).message());
    }
    return new Script(this, source);
  }

  @Override
  public CompiledScript compile(Reader script) throws ScriptException {
    return compile(text(script));
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  final Session session() {
    return requireNonNull(grant).session();
  }

  /** Does the work with the context's bindings as the top-level variables. */
  final @Nullable Object perform(ScriptContext scope, Function<Scope, @Nullable Object> work)
      throws ScriptException {
    return perform(scope, null, work);
  }

  /** {@code home} is the scope to work in, if it is not the one that the bindings have now. */
  private @Nullable Object perform(
      ScriptContext scope, @Nullable Scope home, Function<Scope, @Nullable Object> work)
      throws ScriptException {
    Thread origin = Threads.origin();
    if (caller == origin) {
      return attempt(requireNonNull(grant), scope, home, work);
    }
    synchronized (this) {
      Grant current = home != null ? requireNonNull(grant) : grantFor(scope);
      current.depth().reset();
      caller = origin;
      try {
        return attempt(current, scope, home, work);
      } finally {
        caller = null;
      }
    }
  }

  private @Nullable Object attempt(
      Grant current,
      ScriptContext context,
      @Nullable Scope home,
      Function<Scope, @Nullable Object> work)
      throws ScriptException {
    Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
    Scope scope = home != null ? home : current.scopes().of(bindings);
    ScriptContext outerStreams = streams.use(context);
    ScriptContext outer = scope.enter(context);
    try {
      try {
        Context.pollThread(current.session().context());
        return work.apply(scope);
      } finally {
        current.session().context().out().flush();
      }
    } catch (RuntimeException | Error thrown) {
      return failed(thrown, current.session(), scope);
    } finally {
      scope.leave(outer);
      current.scopes().settle(scope, bindings);
      streams.use(outerStreams);
    }
  }

  /** Throws what the host should see, unless the script has only left with status 0. */
  private static @Nullable Object failed(Throwable thrown, Session session, Scope scope)
      throws ScriptException {
    Outcome outcome = session.outcomeOf(thrown);
    if (outcome.status() == Status.INTERRUPTED && !outcome.errors().isEmpty()) {
      // Stops any work in the background, and leaves the engine ready for the next call.
      session.context().setCancelled(true);
      session.context().setCancelled(false);
      Thread.currentThread().interrupt();
    }
    if (outcome.errors().isEmpty()) {
      if (outcome.status() == Status.SUCCESS) {
        return null;
      }
      throw new ScriptException("the program exited with status " + outcome.status());
    }
    Diagnostic error = outcome.errors().get(0);
    Span span = error.span();
    ScriptException failure =
        failure(
            error,
            requireNonNullElse(span == null ? null : scope.refusal(span.text()), error.message()));
    failure.initCause(outcome.status() == Status.FAULT ? thrown : thrown.getCause());
    throw failure;
  }

  private Grant grantFor(ScriptContext scope) {
    boolean files = allows(scope, DialectEngineFactory.FILES);
    boolean environment = allows(scope, DialectEngineFactory.ENVIRONMENT);
    if (grant == null || grant.files() != files || grant.environment() != environment) {
      if (grant != null) {
        grant.scopes().dropFunctions();
      }
      Host host =
          Host.bare()
              .with(streams.streams())
              .with(Host.Trait.CANCELLABLE)
              .with(Host.Trait.EMBEDDED);
      host =
          environment
              ? host.in(host.directory(), System.getenv()).with(Host.Trait.ENVIRONMENT)
              : host;
      Session session =
          new Session(
              dialect, files ? host.with(Host.Trait.FILES) : host, Source.of("<script>", ""));
      grant =
          new Grant(
              files,
              environment,
              session,
              session.context().service(StackGuard.class),
              new ScopeTable(
                  () -> new Scope(dialect, (home, context) -> gate(session, home, context))));
    }
    return grant;
  }

  /**
   * How a function that a script hands out comes back in, to the variables that it was made among.
   */
  private Marshaller.Gate gate(Session session, Scope home, ScriptContext context) {
    return call -> {
      if (session != session()) {
        throw new RunError("this function was dropped when the engine's permissions changed");
      }
      try {
        return perform(context, home, scope -> call.get());
      } catch (ScriptException failure) {
        throw new RunError(requireNonNull(failure.getMessage()))
            .causedBy(requireNonNullElse(failure.getCause(), failure));
      }
    };
  }

  private Script scriptFor(String text, String file) {
    if (text.length() > LONGEST_REMEMBERED) {
      return new Script(this, source(text, file));
    }
    synchronized (recent) {
      Script script =
          recent.computeIfAbsent(List.of(text, file), key -> new Script(this, source(text, file)));
      if (recent.size() > REMEMBERED_SCRIPTS) {
        recent.remove(recent.keySet().iterator().next());
      }
      return script;
    }
  }

  private static boolean allows(ScriptContext scope, String permission) {
    Object setting = Scope.bound(scope, permission);
    return setting == Scope.UNBOUND || !String.valueOf(setting).equals("false");
  }

  private static String fileName(ScriptContext scope) {
    return Objects.toString(scope.getAttribute(ScriptEngine.FILENAME), "<script>");
  }

  /** A script that is named for a real file loads the files beside it. */
  private static Source source(String script, String file) {
    return Source.of(
        file,
        new File(file).isFile() || new File(file).getParent() != null
            ? new File(file).toPath()
            : null,
        script);
  }

  private static String text(Reader script) throws ScriptException {
    try {
      StringWriter text = new StringWriter();
      script.transferTo(text);
      return text.toString();
    } catch (IOException unreadable) {
      throw new ScriptException(unreadable);
    }
  }

  private static ScriptException failure(Diagnostic error, String message) {
    Span span = error.span();
    return span == null
        ? new ScriptException(message)
        : new ScriptException(message, span.source().name(), span.line(), span.column());
  }
}
