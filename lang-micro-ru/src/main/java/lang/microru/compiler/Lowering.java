package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import lang.core.value.ValueLowering;
import lang.microru.runtime.MicroRuFunction;
import lang.microru.runtime.Thunk;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Cast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;
import lang.microru.syntax.Ast.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Lowers entities to the IR. A thunk literal that is forced where it stands, as the branches of
 * {@code if} are, never becomes a closure: its body is lowered in place.
 */
public final class Lowering {
  private static final Operation FORCE = Operation.of(Thunk.class, "force");
  private static final Operation CALLABLE = Operation.of(MicroRuFunction.class, "callable");

  /** How far an entity's value is taken. */
  enum Goal {
    /** As it is, so a thunk literal stays a thunk. */
    RAW,
    FORCED,
    /** Forced, as the result of a function. */
    RESULT,
    /** Forced and stripped of all packs, as by {@code <<@}. */
    UNPACKED
  }

  private final Unit unit;
  private final SymbolIndex index;
  private final ValueLowering values;
  private final FileLinker linker;
  private final LibraryCalls library;
  private final BuiltinLowering builtins;
  private final PackLoops packLoops;
  private final DataCalls dataCalls;

  /** The variables that are known to hold no thunk. */
  private final Set<Symbol> settled = new HashSet<>();

  /** The latest variable of each symbol. A twin declares its function's symbols a second time. */
  private final Map<Symbol, Var> variables = new HashMap<>();

  /** The function of the bundled library that each of these variables is known to hold. */
  private final Map<Symbol, Operation> bundled = new HashMap<>();

  /**
   * How many {@code fn} are around the entity that is being lowered. Outside them all, it runs just
   * once.
   */
  private int functions;

  /**
   * How many more calls of the library the top level may inline. Each runs once, so a long script
   * of them would lose more time to the compiler than it gains.
   */
  private int topLevelLoops;

  Lowering(Unit unit, FileLinker linker) {
    this.linker = linker;
    this.topLevelLoops = unit.thresholds(32, 2);
    this.values = new ValueLowering(unit);
    this.library = new LibraryCalls(this, values);
    this.unit = unit;
    this.index = unit.index();
    this.packLoops = new PackLoops(this, unit);
    this.dataCalls = new DataCalls(this, linker.data, unit);
    this.builtins = new BuiltinLowering(this, values, unit);
  }

  public static Program lower(List<Ast> program, Unit unit) {
    FileLinker linker = new FileLinker(unit);
    Expr body = linker.around(new Lowering(unit, linker).file(program));
    boolean showsNothing =
        unit.isInteractive()
            && (program.isEmpty()
                || (program.get(program.size() - 1) instanceof Fn fn && fn.name() != null));
    return new Program(
        showsNothing ? Ir.block(body, Ir.NONE) : body, Program.TailCalls.ALL, CALLABLE);
  }

  /** The top level of a file, which yields its last entity. */
  Expr file(List<Ast> entities) {
    List<Expr> steps = new ArrayList<>();
    for (Ast entity : entities) {
      boolean runsCode = !onlyDefines(entity);
      boolean outer = linker.safety.enterEntity(runsCode);
      steps.add(unit.step(entity.span(), lower(entity, Goal.RAW)));
      linker.safety.leaveEntity(outer);
    }
    return packLoops.withTwins(entities.isEmpty() ? Ir.NIL : new Expr.Block(steps));
  }

  Expr lower(Ast entity, Goal goal) {
    Span span = entity.span();
    if (entity instanceof Literal literal) {
      return literal.value() instanceof String text
          ? values.string(text)
          : new Expr.Const(literal.value());
    }
    if (entity instanceof Identifier identifier) {
      return name(index.symbolOf(identifier.name()), goal, span);
    }
    if (entity instanceof Cast cast) {
      return body(cast.body(), goal);
    }
    if (entity instanceof Call call) {
      return unit.continuedLine(span, call(call, goal));
    }
    if (entity instanceof Let let) {
      return binding(let, goal);
    }
    Fn fn = (Fn) entity;
    if (fn.name() == null) {
      return fn.type().isPlain() && goal != Goal.RAW
          ? inside(fn, goal)
          : closure(fn, null, Goal.RESULT);
    }
    Symbol symbol = index.symbolOf(fn.name());
    Expr definition = packLoops.define(declare(symbol), fn);
    return Ir.block(
        definition, goal == Goal.RAW ? new Expr.Get(variable(symbol)) : name(symbol, goal, span));
  }

  Expr closure(Fn fn, @Nullable Var self, Goal goal) {
    List<Var> parameters = new ArrayList<>();
    for (Parameter parameter : fn.parameters()) {
      parameters.add(declare(index.symbolOf(parameter.name())));
    }
    String name = fn.name() == null ? "an unnamed fn" : fn.name().text();
    return new Expr.Lambda(
        name,
        parameters,
        Type.REF,
        self,
        inside(fn, goal),
        fn.type().isPlain() ? Thunk.class : MicroRuFunction.class,
        fn.type());
  }

  /** Takes a value that may be a thunk as far as {@code goal}. */
  Expr force(Expr value, Goal goal, Span span) {
    if (goal == Goal.RAW) {
      return value;
    }
    // The test lets inference keep what it knows of a value that is no thunk.
    UnaryOperator<Expr> forced =
        held ->
            new Expr.If(
                new Expr.Is(held, Thunk.class),
                goal == Goal.RESULT ? Ir.call(held, List.of(), span) : FORCE.call(span, held),
                held);
    return finish(
        value instanceof Expr.Get ? forced.apply(value) : Ir.with(value, forced), goal, span);
  }

  /** Takes a value that is no thunk as far as {@code goal}. */
  Expr finish(Expr value, Goal goal, Span span) {
    return goal == Goal.UNPACKED ? builtins.unpackAll(value, span) : value;
  }

  /** Whether the entity's raw value may be a thunk. */
  boolean mayBeThunk(Ast entity) {
    List<Ast> body =
        entity instanceof Let let
            ? let.body()
            : entity instanceof Cast cast ? cast.body() : List.of();
    return entity instanceof Fn fn
        ? fn.type().isPlain()
        : !body.isEmpty() && mayBeThunk(body.get(body.size() - 1));
  }

  /**
   * Whether making the entity's raw value does nothing else, so that it can wait until it is
   * needed.
   */
  boolean isInert(Ast entity) {
    if (entity instanceof Call call) {
      return call.name() != null
          && isBuiltin(call.name(), ">@")
          && isInert(call.arguments().get(0));
    }
    return entity instanceof Literal
        || (entity instanceof Fn fn && fn.name() == null)
        || (entity instanceof Identifier it && settled.contains(index.symbolOf(it.name())));
  }

  private Expr inside(Fn fn, Goal goal) {
    functions++;
    Expr body = body(fn.body(), goal, true);
    functions--;
    return body;
  }

  /**
   * Whether an entity of the top level calls nothing, but for a {@code load} of a string literal.
   */
  private boolean onlyDefines(Ast entity) {
    return entity instanceof Let let
        ? let.body().stream().allMatch(this::onlyDefines)
        : entity instanceof Fn || entity instanceof Literal || loadedName(entity) != null;
  }

  /** The name of the file, if the entity is a {@code load} of a string literal. */
  private @Nullable String loadedName(Ast entity) {
    return entity instanceof Call call
            && call.name() != null
            && isBuiltin(call.name(), "load")
            && call.arguments().get(0) instanceof Literal literal
            && literal.value() instanceof String name
        ? name
        : null;
  }

  /** The body of a {@code let} or a cast, which goes on with the step that it is in. */
  private Expr body(List<Ast> entities, Goal goal) {
    return body(entities, goal, false);
  }

  private Expr body(List<Ast> entities, Goal goal, boolean beginsWithStep) {
    List<Expr> steps = new ArrayList<>();
    for (Ast entity : entities) {
      Expr code = lower(entity, steps.size() == entities.size() - 1 ? goal : Goal.RAW);
      steps.add(
          beginsWithStep || !steps.isEmpty()
              ? unit.step(entity.span(), code)
              : unit.continuedLine(entity.span(), code));
    }
    return entities.isEmpty() ? Ir.NIL : new Expr.Block(steps);
  }

  private Expr name(Symbol symbol, Goal wanted, Span span) {
    Goal goal = wanted == Goal.RAW ? Goal.FORCED : wanted;
    Operation builtin = symbol.meaning(Operation.class);
    Expr value = new Expr.Get(variable(symbol));
    if (builtin != null) {
      return builtins.call(builtin, List.of(), goal, span);
    }
    if (symbol.kind() == Symbol.Kind.FUNCTION) {
      return CallFinder.typeOf(symbol).isPlain() ? callOf(symbol, List.of(), goal, span) : value;
    }
    return settled.contains(symbol) ? finish(value, goal, span) : force(value, goal, span);
  }

  private Expr binding(Let let, Goal goal) {
    if (let.name() == null) {
      return body(let.body(), goal);
    }
    Symbol symbol = index.symbolOf(let.name());
    Expr definition = new Expr.Let(declare(symbol), body(let.body(), Goal.RAW));
    Operation function = let.body().size() == 1 ? linker.bundledAt(let.body().get(0).span()) : null;
    if (function != null) {
      bundled.put(symbol, function);
    }
    if (!mayBeThunk(let)) {
      settled.add(symbol);
    }
    return Ir.block(
        definition,
        goal == Goal.RAW ? new Expr.Get(variable(symbol)) : name(symbol, goal, let.span()));
  }

  private Expr call(Call call, Goal wanted) {
    Goal goal = wanted == Goal.RAW ? Goal.FORCED : wanted;
    if (call.name() == null) {
      return finish(
          Ir.call(
              lower(requireNonNull(call.callee()), Goal.RAW), raw(call.arguments()), call.span()),
          goal,
          call.span());
    }
    Expr data = dataCalls.lower(call);
    if (data != null) {
      return finish(data, goal, call.span());
    }
    Symbol symbol = index.symbolOf(call.name());
    Operation builtin = symbol.meaning(Operation.class);
    if (builtin == null) {
      return callOf(symbol, raw(call.arguments()), goal, call.span());
    }
    String file = functions == 0 ? loadedName(call) : null;
    Expr linked = file == null ? null : linker.link(unit, call.span(), file);
    if (linked != null) {
      return force(linked, goal == Goal.RESULT ? Goal.FORCED : goal, call.span());
    }
    Expr lowered = builtins.call(builtin, call.arguments(), goal, call.span());
    linker.noteCall(builtin, call.span());
    return lowered;
  }

  private Expr callOf(Symbol function, List<Expr> arguments, Goal goal, Span span) {
    Operation inLibrary = bundled.get(function);
    if (inLibrary != null && inLibrary.accepts(arguments.size())) {
      return finish(
          library.call(inLibrary, arguments, functions > 0 || topLevelLoops-- > 0, span),
          goal,
          span);
    }
    Var unpacking =
        goal == Goal.UNPACKED && !unit.host().has(Host.Trait.OBSERVED)
            ? packLoops.unpacking(variable(function))
            : null;
    return unpacking != null
        ? Ir.call(new Expr.Get(unpacking), arguments, span)
        : finish(Ir.call(new Expr.Get(variable(function)), arguments, span), goal, span);
  }

  private List<Expr> raw(List<Ast> entities) {
    return Ir.each(entities, entity -> lower(entity, Goal.RAW));
  }

  boolean isBuiltin(Name name, String builtin) {
    return name.text().equals(builtin) && index.symbolOf(name).kind() == Symbol.Kind.BUILTIN;
  }

  private Var declare(Symbol symbol) {
    return variables.merge(symbol, symbol.variable(), (earlier, own) -> new Var(own.name()));
  }

  private Var variable(Symbol symbol) {
    if (symbol.variable().cell() != null) {
      linker.safety.noteUnknownCode();
    }
    return variables.getOrDefault(symbol, symbol.variable());
  }
}
