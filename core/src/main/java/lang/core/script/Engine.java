package lang.core.script;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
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
import lang.core.runtime.Closure;
import lang.core.runtime.Host;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** Evaluates scripts as the entries of a session. One engine serves one thread at a time. */
class Engine extends AbstractScriptEngine implements Compilable {
  /** Holds a result that may be null. */
  private record Result(@Nullable Object value) {}

  final Dialect dialect;
  private final ScriptEngineFactory factory;
  private final ScriptStreams streams = new ScriptStreams();
  private final Map<Bindings, Bridge> bridges = new WeakHashMap<>();
  private @Nullable Session session;
  private List<Boolean> permissions = List.of();

  Engine(ScriptEngineFactory factory, Dialect dialect) {
    this.factory = factory;
    this.dialect = dialect;
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext scope) throws ScriptException {
    return new Script(this, source(script, scope)).eval(scope);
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
    Source source = source(script, context);
    Analysis analysis = Analysis.of(dialect, source, Host.bare(), Map.of());
    if (analysis.unit().hasBrokenSyntax()) {
      throw failure(analysis.errors());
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

  /** Does the work with the bindings as the session's globals, and copies changes back. */
  final synchronized @Nullable Object perform(
      ScriptContext scope, BiFunction<Session, Map<String, Symbol>, @Nullable Object> work)
      throws ScriptException {
    Session current = sessionFor(scope);
    Bridge bridge =
        bridges.computeIfAbsent(
            scope.getBindings(ScriptContext.ENGINE_SCOPE),
            bindings -> new Bridge(dialect.presentation()));
    streams.use(scope);
    Outcome outcome =
        current.perform(
            () -> {
              bridge.pull(scope);
              try {
                return new Result(work.apply(current, bridge.globals));
              } finally {
                bridge.push(scope);
                current.context().out().flush();
              }
            });
    if (outcome instanceof Outcome.Failed) {
      throw failure(outcome.errors());
    }
    if (outcome.status() != Status.SUCCESS) {
      throw new ScriptException("the program exited with status " + outcome.status());
    }
    return outcome instanceof Outcome.Finished finished
        ? ((Result) finished.value()).value()
        : null;
  }

  /** Code keeps the permissions that it was compiled under, so new ones start a new session. */
  private Session sessionFor(ScriptContext scope) {
    boolean files = allows(scope, DialectEngineFactory.FILES);
    boolean environment = allows(scope, DialectEngineFactory.ENVIRONMENT);
    if (session == null || !permissions.equals(List.of(files, environment))) {
      permissions = List.of(files, environment);
      bridges.forEach((bindings, bridge) -> bindings.values().removeIf(Closure.class::isInstance));
      bridges.clear();
      Host host = Host.bare().with(streams.streams()).with(Host.Trait.CANCELLABLE);
      host =
          environment
              ? host.in(host.directory(), System.getenv()).with(Host.Trait.ENVIRONMENT)
              : host;
      session =
          new Session(
              dialect, files ? host.with(Host.Trait.FILES) : host, Source.of("<script>", ""));
    }
    return session;
  }

  private static boolean allows(ScriptContext scope, String permission) {
    return !String.valueOf(scope.getAttribute(permission)).equals("false");
  }

  private static Source source(String script, ScriptContext scope) {
    return Source.of(
        Objects.toString(scope.getAttribute(ScriptEngine.FILENAME), "<script>"), script);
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

  private static ScriptException failure(List<Diagnostic> errors) {
    Diagnostic first = errors.get(0);
    Span span = first.span();
    return span == null
        ? new ScriptException(first.message())
        : new ScriptException(first.message(), span.source().name(), span.line(), span.column());
  }
}
