package lang.core.internal.script;

import java.util.function.Supplier;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import lang.core.internal.engine.CodeCache;
import lang.core.internal.engine.Session;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * A text that an engine evaluates. At first it is compiled as a REPL entry is, for one run, which
 * gives the fastest code. Once a run has been so short that compiling is most of its cost, later
 * runs come from a {@link CodeCache}, whose code fits any bindings of the same types, until one of
 * them is found to be long.
 */
final class Script extends CompiledScript {
  /** Reading the clock would be a large part of a short run, so most cached runs are not timed. */
  private static final int TIMED_ONE_IN = 8;

  private final Engine engine;
  private final Source source;

  /** The session whose code the cache holds. An engine replaces it when its permissions change. */
  private @Nullable Session cachedFor;

  private @Nullable CodeCache cache;
  private int cachedRuns;

  Script(Engine engine, Source source) {
    this.engine = engine;
    this.source = source;
  }

  @Override
  public @Nullable Object eval(ScriptContext context) throws ScriptException {
    return engine.withBindings(
        context, globals -> globals.marshaller.toJava(run(engine.session(), globals)));
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  private Object run(Session session, BindingsNamespace globals) {
    CodeCache cached =
        cachedFor == session && cache != null && !cache.isUncacheable() ? cache : null;
    if (cached != null) {
      return ++cachedRuns % TIMED_ONE_IN == 0
          ? timed(session, () -> cached.run(session, globals))
          : cached.run(session, globals);
    }
    Session entry = session.with(globals);
    Session.Code code = entry.compile(entry.analyse(source));
    return timed(session, () -> entry.run(code));
  }

  /** Does one run, whose length decides whether later ones come from the cache. */
  private Object timed(Session session, Supplier<Object> run) {
    long began = System.nanoTime();
    try {
      return run.get();
    } finally {
      if (System.nanoTime() - began >= session.options().limits().caches.longestRunNanos()) {
        cachedFor = null;
      } else if (cachedFor != session) {
        cache = new CodeCache(source);
        cachedFor = session;
      }
    }
  }
}
