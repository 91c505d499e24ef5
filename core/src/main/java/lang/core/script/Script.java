package lang.core.script;

import java.util.HashMap;
import java.util.Map;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import lang.core.Unit;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.engine.Analysis;
import lang.core.runtime.Host;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import org.jspecify.annotations.Nullable;

/**
 * A script, compiled when first evaluated and again only if a name in it comes to mean something
 * else.
 */
final class Script extends CompiledScript {
  private record Compiled(
      Unit unit,
      Executable executable,
      Map<String, Symbol> globals,
      Map<String, @Nullable Symbol> assumptions) {}

  private final Engine engine;
  private final Source source;
  private @Nullable Compiled compiled;

  Script(Engine engine, Source source) {
    this.engine = engine;
    this.source = source;
  }

  @Override
  public @Nullable Object eval(ScriptContext scope) throws ScriptException {
    return engine.perform(
        scope,
        (session, globals) -> {
          Compiled current =
              compiled != null && isValid(compiled, globals)
                  ? compiled
                  : compile(session.context().host(), globals);
          compiled = current;
          return engine
              .dialect
              .presentation()
              .toJava(session.runEntry(current.unit(), current.executable(), globals));
        });
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  private Compiled compile(Host host, Map<String, Symbol> globals) {
    Analysis analysis = Analysis.of(engine.dialect, source, host, globals);
    Map<String, @Nullable Symbol> assumptions = new HashMap<>();
    for (SymbolIndex.Occurrence occurrence : analysis.unit().index().occurrences()) {
      Span declaration = occurrence.symbol().declaration();
      String name = occurrence.symbol().name();
      if (declaration == null
          || declaration.source() != source
          || occurrence.symbol() == globals.get(name)) {
        assumptions.put(name, globals.get(name));
      }
    }
    return new Compiled(analysis.unit(), analysis.compile(), globals, assumptions);
  }

  @SuppressWarnings("ReferenceEquality") // Each set of bindings has cells of its own.
  private static boolean isValid(Compiled compiled, Map<String, Symbol> globals) {
    return compiled.globals() == globals
        && compiled.executable().isCurrent()
        && compiled.assumptions().entrySet().stream()
            .allMatch(assumed -> globals.get(assumed.getKey()) == assumed.getValue());
  }
}
