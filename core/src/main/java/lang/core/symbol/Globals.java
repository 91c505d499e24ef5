package lang.core.symbol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.builtin.BuiltinClosure;
import lang.core.diagnostic.Spelling;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.NodeMap;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Top-level names that are found when the code runs, so that they may be used before they are
 * declared, and declared again. Any other name is left to the {@link Scopes}, so a checker and a
 * lowering can hand every name to this class.
 */
public final class Globals {

  private static final int MOST_ADVISED = 100;
  private static final Operation UNDEFINED = Operation.of(Intrinsics.class, "undefined");

  /** {@code isSet} is null for a session's variable, whose cell knows. */
  private record Global(Symbol symbol, @Nullable Var isSet) {}

  private final Unit unit;
  private final Scopes scopes;
  private final Map<String, Global> globals = new LinkedHashMap<>();

  /** Each use of a global, with what to advise if it finds none. */
  private final NodeMap<Name, String> uses = new NodeMap<>(Name::span);

  private int advised;

  Globals(Unit unit, Scopes scopes) {
    this.unit = unit;
    this.scopes = scopes;
  }

  /** Declares a global. Call it for all of a program's before resolving any name. */
  public Symbol declare(Name name, Symbol.Kind kind, @Nullable Object meaning) {
    boolean isNew = !globals.containsKey(name.text());
    Symbol symbol = global(name.text(), kind, name.span(), meaning).symbol();
    unit.index().declare(name, symbol);
    if (isNew) {
      unit.index().offer(symbol, unit.source().whole());
    }
    if (isNew && !unit.isInteractive()) {
      unit.export(symbol);
    }
    uses.put(name, "");
    return symbol;
  }

  /**
   * Declares a global that a {@link lang.core.Dependency} has given, so that editors follow it to
   * its file.
   */
  public Symbol declare(Name name, Symbol imported) {
    if (unit.isInteractive() || globals.containsKey(name.text())) {
      Symbol own = declare(name, imported.kind(), imported.meaning(Object.class));
      unit.index().alias(own, imported);
      return own;
    }
    globals.put(name.text(), new Global(imported, new Var(name.text() + "_is_set", Type.BOOL)));
    unit.index().offer(imported, unit.source().whole());
    unit.export(imported);
    return declare(name, imported.kind(), null);
  }

  /** Like {@link #resolve}, but for a name that is global whatever locals are around it. */
  public Symbol resolveGlobal(Name name) {
    Symbol symbol = late(name);
    unit.index().use(name, symbol);
    return symbol;
  }

  /** What a name that is read or assigned means here. One that nothing declares gets a warning. */
  public Symbol resolve(Name name) {
    Iterator<Symbol> locals = scopes.findAll(name.text()).iterator();
    Symbol symbol = locals.hasNext() ? locals.next() : late(name);
    unit.index().use(name, symbol);
    return symbol;
  }

  /** The value of a resolved name. A global that is not declared yet is a run-time error. */
  public Expr read(Name name) {
    Global global = globalAt(name);
    if (global == null) {
      return new Expr.Get(unit.index().variableOf(name));
    }
    Symbol outer = scopes.builtin(name.text());
    Operation builtin = outer == null ? null : outer.meaning(Operation.class);
    Expr otherwise =
        outer == null
            ? undefined(name)
            : builtin == null
                ? new Expr.Get(outer.variable())
                : BuiltinClosure.value(builtin, name.span());
    return new Expr.If(isSet(global), new Expr.Get(global.symbol().variable()), otherwise);
  }

  /** Assigns to a resolved name, and yields the value. A global must have been declared by then. */
  public Expr assign(Name name, Expr value) {
    Global global = globalAt(name);
    return Ir.with(
        value,
        held ->
            Ir.block(
                global == null
                    ? new Expr.Assign(unit.index().variableOf(name), held)
                    : scopes.builtin(name.text()) != null
                        ? define(name, held)
                        : new Expr.If(
                            isSet(global),
                            new Expr.Assign(global.symbol().variable(), held),
                            undefined(name)),
                held));
  }

  /**
   * Runs the declaration of a name, global or not. A function in {@code value} may use the name.
   */
  public Expr define(Name name, Expr value) {
    Global global = globalAt(name);
    if (global == null) {
      Symbol local = unit.index().symbolOf(name);
      boolean seesItself = local.kind() == Symbol.Kind.FUNCTION || local.kind() == Symbol.Kind.TYPE;
      return seesItself
          ? Ir.block(new Expr.Let(local.variable(), null), new Expr.Assign(local.variable(), value))
          : new Expr.Let(local.variable(), value);
    }
    return Ir.block(
        new Expr.Assign(global.symbol().variable(), value),
        global.isSet() == null ? Ir.SKIP : new Expr.Assign(global.isSet(), Ir.TRUE));
  }

  /** The whole program, with its globals made before it. */
  public Expr around(Expr program) {
    List<Expr> steps = new ArrayList<>();
    for (Global global : globals.values()) {
      if (global.isSet() != null) {
        steps.add(new Expr.Let(global.symbol().variable(), null));
        steps.add(new Expr.Let(global.isSet(), Ir.FALSE));
      }
    }
    steps.add(program);
    return new Expr.Block(steps);
  }

  private Symbol late(Name name) {
    Symbol symbol = global(name.text(), Symbol.Kind.VARIABLE, null, null).symbol();
    Symbol outer = scopes.builtin(name.text());
    String advice = "its declaration has not run yet";
    if (symbol.declaration() == null && outer == null) {
      Set<String> known = advised++ < MOST_ADVISED ? scopes.names() : new HashSet<>();
      globals.forEach(
          (text, global) -> {
            if (global.symbol().declaration() != null && advised <= MOST_ADVISED) {
              known.add(text);
            }
          });
      advice = requireNonNull(Spelling.advice(name.text(), known, "declare it before this runs"));
      if (!unit.isInteractive()) {
        unit.warning(name.span(), "nothing declares " + name.text()).help(advice);
      }
    }
    uses.put(name, advice);
    return symbol.declaration() == null && outer != null ? outer : symbol;
  }

  private Global global(
      String name, Symbol.Kind kind, @Nullable Span declaration, @Nullable Object meaning) {
    return globals.computeIfAbsent(
        name,
        first ->
            unit.isInteractive()
                ? new Global(
                    new Symbol(
                        name, kind, declaration, scopes.sessionVariable(name).variable(), meaning),
                    null)
                : new Global(
                    new Symbol(name, kind, declaration, new Var(name), meaning),
                    new Var(name + "_is_set", Type.BOOL)));
  }

  private @Nullable Global globalAt(Name name) {
    return uses.get(name) == null ? null : globals.get(name.text());
  }

  private Expr undefined(Name name) {
    return UNDEFINED.call(
        name.span(),
        new Expr.Const("undefined variable " + name.text()),
        new Expr.Const(requireNonNull(uses.get(name))));
  }

  private static Expr isSet(Global global) {
    return global.isSet() != null
        ? new Expr.Get(global.isSet())
        : new Expr.IsSet(global.symbol().variable());
  }
}
