package lang.core.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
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
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.RecentTexts;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.foreign.Boundary;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.runtime.StackGuard;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.script.DialectEngineFactory;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A dialect's script engine. It evaluates each script on the caller's own thread, in a {@link
 * Session} whose globals are the script's bindings. One engine serves one thread at a time, and a
 * function of the host may call back into it.
 */
public class Engine extends AbstractScriptEngine implements Compilable {
  /** The session for one pair of permissions, since code keeps those that it was compiled under. */
  private record Sandbox(
      boolean files,
      boolean environment,
      Session session,
      StackGuard stackGuard,
      Namespaces namespaces) {}

  final Dialect dialect;
  private final ScriptEngineFactory factory;
  private final ScriptStreams streams = new ScriptStreams();
  private final CompileOptions options;
  private final RecentTexts<Script> recent;
  private @Nullable Sandbox sandbox;

  /** The thread whose call is under way. Those that work for it need no lock. */
  private volatile @Nullable Thread caller;

  Engine(ScriptEngineFactory factory, Dialect dialect, Limits limits) {
    super(new WatchedBindings());
    this.factory = factory;
    this.dialect = dialect;
    this.options =
        CompileOptions.DEFAULT
            .with(limits)
            .with(CompileOptions.Feature.CANCELLABLE)
            .with(CompileOptions.Feature.HOST_THREAD);
    this.recent = new RecentTexts<>(limits);
  }

  /** An engine for the dialect, which is {@code Invocable} if the dialect has functions. */
  public static ScriptEngine of(ScriptEngineFactory factory, Dialect dialect, Limits limits) {
    return dialect.presentation().hasFunctions()
        ? new InvocableEngine(factory, dialect, limits)
        : new Engine(factory, dialect, limits);
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext scope) throws ScriptException {
    String file = fileName(scope);
    return recent.get(script, file, () -> new Script(this, source(script, file))).eval(scope);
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
      analysis =
          Analysis.of(dialect, source, HostBuilder.bare(), options, MapNamespace.ofEntries());
    } catch (Stop cancelled) {
      Thread.currentThread().interrupt();
      throw failure(Outcome.interrupted().errors().get(0), "interrupted");
    }
    if (analysis.hasSyntaxErrors()) {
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
    return new WatchedBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  final Session session() {
    return requireNonNull(sandbox).session();
  }

  /** Does the work with the context's bindings as the globals. */
  final @Nullable Object withBindings(
      ScriptContext context, Function<BindingsNamespace, @Nullable Object> work)
      throws ScriptException {
    return withBindings(context, null, context.getBindings(ScriptContext.ENGINE_SCOPE), work);
  }

  /**
   * {@code calledBack} is the namespace of a script's function that the host is calling, or null
   * for a script.
   */
  private @Nullable Object withBindings(
      ScriptContext context,
      @Nullable BindingsNamespace calledBack,
      Bindings bindings,
      Function<BindingsNamespace, @Nullable Object> work)
      throws ScriptException {
    Thread origin = DeepStacks.origin();
    if (caller == origin) {
      Sandbox outer = requireNonNull(sandbox);
      // What the outer script has printed goes to its own writer, before the writers change.
      outer.session().context().out().flush();
      sandbox = calledBack != null ? outer : narrowed(outer, context);
      try {
        return attempt(context, calledBack, bindings, work);
      } finally {
        sandbox = outer;
      }
    }
    synchronized (this) {
      (calledBack != null ? requireNonNull(sandbox) : sandboxFor(context)).stackGuard().reset();
      caller = origin;
      try {
        return attempt(context, calledBack, bindings, work);
      } finally {
        caller = null;
      }
    }
  }

  private @Nullable Object attempt(
      ScriptContext context,
      @Nullable BindingsNamespace calledBack,
      Bindings bindings,
      Function<BindingsNamespace, @Nullable Object> work)
      throws ScriptException {
    Session session = session();
    Namespaces namespaces = requireNonNull(sandbox).namespaces();
    BindingsNamespace globals =
        namespaces.enter(calledBack, bindings, context.getBindings(ScriptContext.GLOBAL_SCOPE));
    ScriptContext outer = streams.use(context);
    try {
      try {
        CancellationToken.pollThread(session.token());
        return work.apply(globals);
      } finally {
        session.context().out().flush();
      }
    } catch (RuntimeException | Error thrown) {
      return failed(thrown, session, globals);
    } finally {
      try {
        namespaces.leave(globals, calledBack != null);
      } finally {
        streams.use(outer);
      }
    }
  }

  /** Throws what the host should see, unless the script has only left with status 0. */
  private static @Nullable Object failed(
      Throwable thrown, Session session, BindingsNamespace globals) throws ScriptException {
    Outcome outcome = session.runner().outcomeOf(thrown);
    if (outcome.status() == Status.INTERRUPTED && !outcome.errors().isEmpty()) {
      // Stops any work in the background, and leaves the engine ready for the next call.
      session.token().cancel();
      session.token().reset();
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
            requireNonNullElse(
                span == null ? null : globals.refusal(span.text()), error.message()));
    failure.initCause(outcome.status() == Status.FAULT ? thrown : thrown.getCause());
    throw failure;
  }

  private Sandbox sandboxFor(ScriptContext context) {
    boolean files = allows(context, DialectEngineFactory.FILES);
    boolean environment = allows(context, DialectEngineFactory.ENVIRONMENT);
    if (sandbox == null || sandbox.files() != files || sandbox.environment() != environment) {
      if (sandbox != null) {
        sandbox.namespaces().dropFunctions();
      }
      sandbox = newSandbox(files, environment);
    }
    return sandbox;
  }

  /** A nested evaluation may give up a permission for its own duration, but gains none. */
  private Sandbox narrowed(Sandbox outer, ScriptContext context) {
    boolean files = outer.files() && allows(context, DialectEngineFactory.FILES);
    boolean environment = outer.environment() && allows(context, DialectEngineFactory.ENVIRONMENT);
    return files == outer.files() && environment == outer.environment()
        ? outer
        : newSandbox(files, environment);
  }

  private Sandbox newSandbox(boolean files, boolean environment) {
    Host host =
        new HostBuilder()
            .with(streams.streams())
            .with(Host.Trait.FILES, files)
            .with(Host.Trait.ENVIRONMENT, environment)
            .environment(environment ? System.getenv() : Map.of())
            .build();
    Session session =
        new Session(dialect, options, MapNamespace.ofProgram(), host, Source.of("<script>", ""));
    Namespaces namespaces =
        new Namespaces(
            dialect,
            options.limits(),
            (calledBack, bindings) -> gate(session, calledBack, bindings));
    return new Sandbox(
        files, environment, session, session.context().service(StackGuard.class), namespaces);
  }

  /**
   * How a function that a script hands out comes back in, to the bindings and streams that it was
   * made among.
   */
  private Boundary.Gate gate(Session session, BindingsNamespace calledBack, Bindings bindings) {
    ScriptContext context = streams.current();
    return call -> {
      if (session != session()) {
        throw new RunError("this function was dropped when the engine's permissions changed");
      }
      try {
        return withBindings(context, calledBack, bindings, globals -> call.get());
      } catch (ScriptException failure) {
        throw new RunError(requireNonNull(failure.getMessage()))
            .causedBy(requireNonNullElse(failure.getCause(), failure));
      }
    };
  }

  private static boolean allows(ScriptContext scope, String permission) {
    Object setting = BindingsNamespace.bound(scope, permission);
    return setting == BindingsNamespace.UNBOUND
        || !String.valueOf(setting).equalsIgnoreCase("false");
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
