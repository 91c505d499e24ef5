package lang.ticktock.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.runtime.Host;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.value.DataLowering;
import lang.core.value.ValueLowering;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorClass;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.Start;
import lang.ticktock.syntax.Ast.StateDefinition;

/** Lowers a checked program to IR that defines its classes and then lets the actors run. */
public final class Lowering {
  private static final Operation TOPIC = Operation.of(ActorRuntime.class, "topic");
  private static final Operation BEGIN_ENTRY = Operation.of(ActorRuntime.class, "beginEntry");
  private static final Operation DECLARE = Operation.of(ActorRuntime.class, "declare");
  private static final Operation RUN_UNTIL_QUIET =
      Operation.of(ActorRuntime.class, "runUntilQuiet");
  private static final Operation NEW_CLASS = Operation.of(ActorClass.class, "named");
  private static final Operation ADD_STATE = Operation.of(ActorClass.class, "addState");
  private static final Operation ADD_HANDLER = Operation.of(ActorClass.class, "addHandler");
  private static final Operation CLASS_ARGUMENTS = Operation.of(Actor.class, "arguments");

  final Unit unit;
  final ValueLowering values;
  final DataLowering data;

  /**
   * How to read each parameter. Arguments stay in their arrays, where a missing one reads as nil.
   */
  final Map<Symbol, Expr> parameters = new HashMap<>();

  private final ActorThresholds thresholds;
  private final Map<String, Var> topics = new LinkedHashMap<>();
  private final Var actor = new Var("actor");
  private final Var stateArguments = new Var("state");
  private final Var messageArguments = new Var("message");

  private Lowering(Unit unit) {
    this.unit = unit;
    this.values = new ValueLowering(unit);
    this.data = new DataLowering(unit);
    this.thresholds = unit.thresholds(ActorThresholds.USUAL, ActorThresholds.TINY);
  }

  public static Program lower(List<Ast> program, Unit unit) {
    return new Program(new Lowering(unit).program(program), Program.TailCalls.SELF);
  }

  Expr topic(String message) {
    return new Expr.Get(topics.computeIfAbsent(message, Var::new));
  }

  private Expr program(List<Ast> program) {
    Span start = unit.source().span(0, 0);
    Var prompt = new Var("prompt");
    List<Expr> items = new ArrayList<>();
    for (Ast item : program) {
      items.add(
          item instanceof ClassDefinition definition
              ? define(definition)
              : CommandLowering.atPrompt(this, new Expr.Get(prompt), item));
    }
    Ast last = program.isEmpty() ? null : program.get(program.size() - 1);
    if (last == null
        || last instanceof ClassDefinition
        || last instanceof Send
        || last instanceof Start) {
      items.add(Ir.NONE);
    }
    List<Expr> steps =
        new ArrayList<>(
            List.of(new Expr.Let(prompt, BEGIN_ENTRY.call(start, new Expr.Const(thresholds)))));
    topics.forEach(
        (message, variable) ->
            steps.add(new Expr.Let(variable, TOPIC.call(start, new Expr.Const(message)))));
    steps.add(
        Ir.with(
            new Expr.Block(items),
            value -> Ir.block(RUN_UNTIL_QUIET.call(ReplayLowering.NO_PLACE), value)));
    return new Expr.Block(steps);
  }

  private Expr define(ClassDefinition definition) {
    Span span = definition.name().span();
    Var variable = unit.index().variableOf(definition.name());
    Expr type = new Expr.Get(variable);
    List<Expr> steps =
        new ArrayList<>(
            List.of(
                new Expr.Let(
                    variable,
                    NEW_CLASS.call(
                        span,
                        new Expr.Const(definition.name().text()),
                        names(definition.parameters())))));
    InterestAnalysis analysis = new InterestAnalysis(definition, unit.index());
    for (StateDefinition state : definition.states()) {
      InterestAnalysis.Interests interests = analysis.of(state, thresholds);
      boolean isInitial = state.name().text().equals(RunFlags.initialState(unit.host()));
      steps.add(
          new Expr.Let(
              unit.index().variableOf(state.name()),
              ADD_STATE.call(
                  span,
                  type,
                  new Expr.Const(state.name().text()),
                  names(state.parameters()),
                  new Expr.Const(isInitial),
                  new Expr.Const(interests.ofDelivery()),
                  new Expr.Const(interests.ofSteps()))));
    }
    bind(definition.parameters(), CLASS_ARGUMENTS.call(span, new Expr.Get(actor)));
    for (StateDefinition state : definition.states()) {
      bind(state.parameters(), new Expr.Get(stateArguments));
      for (Handler handler : state.handlers()) {
        List<Name> visible = new ArrayList<>(definition.parameters());
        visible.addAll(state.parameters());
        visible.addAll(handler.parameters());
        String name =
            "actor "
                + definition.name().text()
                + ", state "
                + state.name().text()
                + ", message "
                + handler.name().text();
        steps.add(
            ADD_HANDLER.call(
                span,
                type,
                new Expr.Get(unit.index().variableOf(state.name())),
                topic(handler.name().text()),
                handler(name, handler, visible)));
      }
    }
    if (definition.actor()) {
      steps.add(DECLARE.call(span, type));
    }
    return new Expr.Block(steps);
  }

  private Expr handler(String name, Handler handler, List<Name> visible) {
    bind(handler.parameters(), new Expr.Get(messageArguments));
    Expr body = CommandLowering.inHandler(this, new Expr.Get(actor), visible, handler.commands());
    return new Expr.Lambda(
        name,
        List.of(actor, stateArguments, messageArguments),
        Type.VOID,
        null,
        unit.host().has(Host.Trait.OBSERVED)
            ? Ir.block(shown(visible, handler.span()), body)
            : body,
        Closure.class,
        name);
  }

  /** Parameters are no variables, so for a debugger each handler makes variables of them. */
  private Expr shown(List<Name> visible, Span extent) {
    List<Expr> steps = new ArrayList<>();
    for (Name name : visible) {
      Symbol copy = new Symbol(name, Symbol.Kind.PARAMETER, null);
      unit.index().offer(copy, extent);
      steps.add(new Expr.Let(copy.variable(), parameters.get(unit.index().symbolOf(name))));
    }
    return new Expr.Block(steps);
  }

  private static Expr names(List<Name> parameters) {
    List<String> names = new ArrayList<>();
    for (Name parameter : parameters) {
      names.add(parameter.text());
    }
    return new Expr.Const(names);
  }

  private void bind(List<Name> names, Expr arguments) {
    for (int i = 0; i < names.size(); i++) {
      parameters.put(
          unit.index().symbolOf(names.get(i)), Ir.item(arguments, i, names.get(i).span()));
    }
  }
}
