package lang.core.internal.script;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import lang.core.Unit;
import lang.core.internal.engine.Analysis;
import lang.core.ir.Program;
import lang.core.runtime.Threads;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** A script, compiled once for each set of types that the bindings which it uses have had. */
final class Script extends CompiledScript {
  /**
   * After so many compilations, one counts on the types of the names alone, not on their values.
   */
  private static final int MOST_HOPEFUL = 6;

  private static final int MOST_KEPT = 16;

  /** {@code meanings} holds what each of the {@code names} meant when it was compiled. */
  private record Variant(
      Scope scope,
      List<String> names,
      List<@Nullable Symbol> meanings,
      Loaded code,
      List<Symbol> definitions) {
    boolean fits(Scope current) {
      boolean fits = scope == current;
      for (int i = 0; fits && i < names.size(); i++) {
        fits = scope.find(names.get(i)) == meanings.get(i);
      }
      return fits && code.isCurrent(scope);
    }
  }

  private final Engine engine;
  private final Source source;

  /** The latest first. */
  private final List<Variant> variants = new ArrayList<>();

  Script(Engine engine, Source source) {
    this.engine = engine;
    this.source = source;
  }

  @Override
  public @Nullable Object eval(ScriptContext context) throws ScriptException {
    return engine.perform(context, this::run);
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  private @Nullable Object run(Scope scope) {
    Variant variant = variantFor(scope);
    Object java;
    try {
      java = scope.marshaller.out(variant.code().run());
    } finally {
      scope.define(variant.definitions());
    }
    return java;
  }

  private Variant variantFor(Scope scope) {
    int earlier = 0;
    for (int i = 0; i < variants.size(); i++) {
      if (variants.get(i).fits(scope)) {
        return variants.get(i);
      }
      earlier += variants.get(i).scope() == scope ? 1 : 0;
    }
    Variant variant = compile(scope, earlier < MOST_HOPEFUL);
    variants.add(0, variant);
    variants.subList(Math.min(MOST_KEPT, variants.size()), variants.size()).clear();
    return variant;
  }

  private Variant compile(Scope scope, boolean hopeful) {
    Names names = new Names(scope);
    Analysis analysis =
        Analysis.of(engine.dialect, source, engine.session().context().host(), names);
    Program program = Threads.compile(source.length(), analysis.checked().lowering());
    Loaded code = Loaded.of(program, source, engine.session(), hopeful ? scope : null);
    return new Variant(
        scope,
        List.copyOf(names.asked.keySet()),
        new ArrayList<>(names.asked.values()),
        code,
        analysis.unit().exports());
  }

  /** The bindings as a dialect sees earlier definitions. It notes which it was asked for. */
  private static final class Names extends AbstractMap<String, Symbol> implements Unit.Reserving {
    final Map<String, @Nullable Symbol> asked = new LinkedHashMap<>();
    private final Scope scope;

    Names(Scope scope) {
      this.scope = scope;
    }

    @Override
    public @Nullable Symbol get(Object name) {
      if (!asked.containsKey(name)) {
        asked.put((String) name, scope.find((String) name));
      }
      return asked.get(name);
    }

    @Override
    public boolean containsKey(Object name) {
      return get(name) != null;
    }

    @Override
    public Symbol reserve(String name) {
      return scope.reserve(name);
    }

    @Override
    public Set<String> keySet() {
      return scope.names();
    }

    @Override
    public Set<Map.Entry<String, Symbol>> entrySet() {
      Map<String, Symbol> all = new HashMap<>();
      for (String name : keySet()) {
        all.computeIfAbsent(name, this::get);
      }
      return all.entrySet();
    }
  }
}
