package lang.ticktock.compiler;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.builtin.BuiltinClosure;
import lang.core.builtin.Library;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import lang.core.value.DataLowering;
import lang.core.value.ValueLowering;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Topic;
import lang.ticktock.runtime.Builtins;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Branch;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.Lazy;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.ListLiteral;
import lang.ticktock.syntax.Ast.Literal;
import lang.ticktock.syntax.Ast.Return;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.SetState;
import lang.ticktock.syntax.Ast.Start;
import lang.ticktock.syntax.Ast.Variable;
import lang.ticktock.syntax.Ast.When;
import org.jspecify.annotations.Nullable;

/** Lowers the commands of one handler, or one command at the prompt. */
final class CommandLowering {
  private static final Operation START =
      Operation.of(ActorRuntime.class, "start").asBuiltin("start", "");
  private static final Operation SEND = Operation.of(Topic.class, "send");
  private static final Operation SET = Operation.of(ActorRuntime.class, "set");

  private static final Operation HASH =
      Operation.of(Builtins.class, "hash").asBuiltin("a hash", "");
  private static final Operation CALL_VALUE = Operation.of(Builtins.class, "callValue");
  private static final Operation DESCRIBE = Operation.of(Journal.class, "describe");
  private static final Expr NO_ARGUMENTS = new Expr.Const(new Object[0]);

  private final Lowering program;
  private final SymbolIndex index;
  private final ValueLowering values;
  private final Expr actor;
  private final Label end = new Label("return");
  private final Set<Symbol> locals = new HashSet<>();
  private final ReplayLowering replay;

  /** The parameters and the locals that the code being lowered can see, outermost first. */
  private final List<Name> inScope = new ArrayList<>();

  private CommandLowering(Lowering program, Expr actor, List<Ast> commands, boolean atPrompt) {
    this.program = program;
    this.index = program.unit.index();
    this.values = program.values;
    this.actor = actor;
    this.replay = new ReplayLowering(index, actor, end, atPrompt ? List.of() : commands);
  }

  static Expr inHandler(Lowering program, Expr actor, List<Name> parameters, List<Ast> commands) {
    CommandLowering lowering = new CommandLowering(program, actor, commands, false);
    lowering.inScope.addAll(parameters);
    return new Expr.Labeled(
        lowering.end, Ir.block(Ir.sequence(commands, lowering::command), Ir.SKIP));
  }

  static Expr atPrompt(Lowering program, Expr actor, Ast command) {
    return new CommandLowering(program, actor, List.of(), true).lower(command);
  }

  private Expr command(Ast node) {
    return after(program.unit.step(node.span(), Ir.SKIP), lower(node));
  }

  /** Puts the mark of a step before the code, if the run is observed. */
  private Expr after(Expr mark, Expr code) {
    return isObserved() ? Ir.block(replay.unlessReplayed(mark), code) : code;
  }

  /** Whether a value that decides what runs next counts as true. */
  private Expr condition(Expr value, Span span) {
    Expr test = values.isTrue(value, span);
    return isObserved()
        ? Ir.with(test, held -> after(program.unit.condition(span, held), held))
        : test;
  }

  private boolean isObserved() {
    return program.unit.host().has(Host.Trait.OBSERVED);
  }

  private Expr lower(Ast node) {
    if (node instanceof Let let) {
      Var variable = index.variableOf(let.name());
      locals.add(index.symbolOf(let.name()));
      Expr value = lower(let.value());
      inScope.add(let.name());
      return Ir.block(new Expr.Let(variable, value), new Expr.Get(variable));
    }
    if (node instanceof Literal literal) {
      return literal.value() instanceof String text
          ? values.string(text)
          : new Expr.Const(literal.value());
    }
    if (node instanceof Variable variable) {
      return read(variable.name());
    }
    Expr code = replay.once(node, () -> compound(node));
    return node instanceof Call
        ? after(program.unit.continuedLine(node.span(), Ir.SKIP), code)
        : code;
  }

  private Expr compound(Ast node) {
    if (node instanceof Return) {
      return new Expr.Exit(end, Ir.SKIP);
    }
    if (node instanceof When when) {
      return choice(when.branches());
    }
    if (node instanceof Lazy lazy) {
      return switch (lazy.operator().text()) {
        case "&&" ->
            Ir.with(
                lower(lazy.left()),
                left ->
                    new Expr.If(condition(left, lazy.left().span()), lower(lazy.right()), left));
        case "||" ->
            Ir.with(
                lower(lazy.left()),
                left ->
                    new Expr.If(condition(left, lazy.left().span()), left, lower(lazy.right())));
        default -> values.orIfNil(lower(lazy.left()), lower(lazy.right()));
      };
    }
    List<Expr> operands = new ArrayList<>();
    if (node instanceof Call call && builtinOf(call) == null) {
      operands.add(read(call.function()));
    }
    operands.addAll(Ir.each(node.parts(), this::lower));
    return replay.applied(
        node, operands, evaluated -> strict(node, evaluated), () -> describeWait(node.span()));
  }

  /** A handler that waits has no frame, so it leaves its place and its variables for a debugger. */
  private Expr describeWait(Span span) {
    if (!program.unit.host().has(Host.Trait.RECORDED)) {
      return Ir.SKIP;
    }
    List<Expr> held = Ir.each(inScope, this::variable);
    Journal.WaitSite site = new Journal.WaitSite(span, inScope.stream().map(Name::text).toList());
    return DESCRIBE.call(span, actor, new Expr.Const(site), array(held, span));
  }

  /** A command or expression whose parts are all evaluated first. */
  private Expr strict(Ast node, List<Expr> operands) {
    Span span = node.span();
    if (node instanceof Call call) {
      return call(call, operands);
    }
    if (node instanceof Send send) {
      return SEND.call(span, program.topic(send.message().text()), actor, array(operands, span));
    }
    if (node instanceof SetState set) {
      return SET.call(
          span, actor, new Expr.Get(index.variableOf(set.state())), array(operands, span));
    }
    if (node instanceof Start) {
      return START.call(span, operands.get(0), array(operands.subList(1, operands.size()), span));
    }
    return node instanceof ListLiteral ? program.data.list(operands, span) : hash(operands, span);
  }

  /** The operands are keys and values by turns. */
  private Expr hash(List<Expr> operands, Span span) {
    List<Expr> keys = new ArrayList<>();
    for (int i = 0; i < operands.size(); i += 2) {
      keys.add(operands.get(i));
    }
    if (keys.size() > DataLowering.MOST_KEYS) {
      return HASH.call(span, array(operands, span));
    }
    List<Expr> steps = new ArrayList<>();
    List<Expr> held = Ir.kept(operands, steps);
    List<Expr> contents = new ArrayList<>();
    for (int i = 1; i < held.size(); i += 2) {
      contents.add(held.get(i));
    }
    steps.add(program.data.hash(keys, contents, HASH.call(span, array(held, span))));
    return new Expr.Block(steps);
  }

  /** A built-in that reads or updates a container by a constant key may find it in a slot. */
  private Expr builtinCall(Operation builtin, List<Expr> operands, Span span) {
    Library library = program.unit.library();
    boolean reads = builtin == library.get("__item__");
    boolean updates = builtin == library.get("with") || builtin == library.get("__with__");
    if (!(reads || updates)
        || !builtin.accepts(operands.size())
        || !(operands.get(1) instanceof Expr.Const)) {
      return values.call(builtin, operands, span);
    }
    List<Expr> steps = new ArrayList<>();
    List<Expr> held = Ir.kept(operands, steps);
    Expr general = values.call(builtin, held, span);
    steps.add(
        reads
            ? program.data.item(held.get(0), held.get(1), general)
            : program.data.with(held.get(0), held.subList(1, 2), held.subList(2, 3), general));
    return new Expr.Block(steps);
  }

  private Expr choice(List<Branch> branches) {
    Label chosen = new Label("when");
    List<Expr> steps = new ArrayList<>();
    for (Branch branch : branches) {
      int outside = inScope.size();
      Span place = branch.condition().span();
      Expr condition =
          after(
              program.unit.continuedLine(place, Ir.SKIP),
              condition(lower(branch.condition()), place));
      steps.add(
          new Expr.If(
              condition,
              new Expr.Exit(chosen, Ir.sequence(branch.commands(), this::command)),
              Ir.SKIP));
      inScope.subList(outside, inScope.size()).clear();
    }
    steps.add(Ir.NIL);
    return new Expr.Labeled(chosen, new Expr.Block(steps));
  }

  /** A host may change a top-level variable while a handler waits, yet a replay must not see it. */
  private Expr read(Name name) {
    Symbol symbol = index.symbolOf(name);
    boolean mayChange =
        program.unit.isInteractive()
            && symbol.meaning(Operation.class) == null
            && !program.parameters.containsKey(symbol)
            && !locals.contains(symbol);
    return mayChange ? replay.stable(variable(name), name.span()) : variable(name);
  }

  private Expr variable(Name name) {
    Symbol symbol = index.symbolOf(name);
    Operation builtin = symbol.meaning(Operation.class);
    if (builtin == null) {
      return program.parameters.getOrDefault(symbol, new Expr.Get(symbol.variable()));
    }
    return BuiltinFacts.CONSTANTS.contains(builtin.name())
        ? values.constant(builtin)
        : BuiltinClosure.value(builtin, name.span());
  }

  /** Unless the call names a built-in, its first operand is the function. */
  private Expr call(Call call, List<Expr> operands) {
    Name name = call.function();
    Operation builtin = builtinOf(call);
    return builtin != null
        ? builtinCall(builtin, operands, name.span())
        : CALL_VALUE.call(
            name.span(),
            actor,
            new Expr.Const(name.text()),
            operands.get(0),
            array(operands.subList(1, operands.size()), name.span()));
  }

  private @Nullable Operation builtinOf(Call call) {
    return BuiltinFacts.function(call.function(), program.unit);
  }

  private static Expr array(List<Expr> items, Span span) {
    return items.isEmpty() ? NO_ARGUMENTS : Ir.array(items, span);
  }
}
