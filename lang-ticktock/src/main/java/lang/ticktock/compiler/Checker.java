package lang.ticktock.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.symbol.Symbol.Kind;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.syntax.Advice;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Branch;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.Return;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.SetState;
import lang.ticktock.syntax.Ast.Start;
import lang.ticktock.syntax.Ast.StateDefinition;
import lang.ticktock.syntax.Ast.Variable;
import lang.ticktock.syntax.Ast.When;
import org.jspecify.annotations.Nullable;

/** Resolves names and states, and finds the errors that need no run. */
public final class Checker {
  private final Unit unit;
  private final Scopes scopes;
  private final MessageChecker messages;
  private final String initialState;

  /** The states of the class being checked; null outside any. */
  private @Nullable Map<String, Symbol> states;

  private Checker(List<Ast> program, Unit unit) {
    this.unit = unit;
    this.scopes = new Scopes(unit, Advice.SHADOWING);
    this.messages = new MessageChecker(program, unit);
    this.initialState = RunFlags.initialState(unit.host());
  }

  public static void check(List<Ast> program, Unit unit) {
    Checker checker = new Checker(program, unit);
    unit.index().fix(checker.initialState);
    unit.index().fix(RunFlags.firstMessage(unit.host()));
    program.forEach(checker::topLevel);
    checker.messages.finish();
    if (unit.isAnalysisOnly() && !unit.hasErrors()) {
      Linter.check(program, unit);
    }
  }

  private void topLevel(Ast item) {
    if (item instanceof ClassDefinition definition) {
      define(definition);
    } else if (unit.isInteractive()) {
      visit(item);
    } else {
      unit.error(item.span(), "a command must stand in a message handler")
          .help(
              "a program starts in `actor Main() state __initialization__() message __initialize__() ... ; ; ;`");
    }
  }

  private void define(ClassDefinition definition) {
    Name name = definition.name();
    if (!unit.isInteractive()) {
      refuseDuplicate("class", name, scopes.findHere(name.text()));
    }
    scopes.declare(name, Kind.TYPE, null);
    enter(definition.span(), definition.parameters());
    Map<String, Symbol> own = new LinkedHashMap<>();
    for (StateDefinition state : definition.states()) {
      Symbol symbol = new Symbol(state.name(), Kind.STATE, null);
      refuseDuplicate("state", state.name(), own.putIfAbsent(symbol.name(), symbol));
      unit.index().declare(state.name(), symbol);
      unit.index().offer(symbol, definition.span());
    }
    states = own;
    definition.states().forEach(this::state);
    states = null;
    scopes.exit();
    checkStates(name, own);
  }

  private void checkStates(Name owner, Map<String, Symbol> own) {
    if (!own.containsKey(initialState)) {
      String similar =
          own.size() == 1
              ? own.keySet().iterator().next()
              : Spelling.closest(initialState, own.keySet());
      Diagnostic error =
          unit.error(
                  owner.span(),
                  "class " + owner.text() + " is without the initial state " + initialState)
              .help(
                  similar != null
                      ? "rename `" + similar + "` to `" + initialState + "`"
                      : "add `state " + initialState + "() ;`");
      Symbol misnamed = own.get(similar);
      if (misnamed != null && !misnamed.isUsed()) {
        error.fix(requireNonNull(misnamed.declaration()), initialState);
      }
      return;
    }
    for (Symbol state : own.values()) {
      if (!state.isUsed() && !state.name().equals(initialState)) {
        unit.warning(requireNonNull(state.declaration()), "state " + state.name() + " is never set")
            .help("an actor enters it by `set " + state.name() + "()`")
            .minor();
      }
    }
  }

  private void state(StateDefinition state) {
    enter(state.span(), state.parameters());
    Map<String, Symbol> handled = new HashMap<>();
    for (Handler handler : state.handlers()) {
      refuseDuplicate(
          "message",
          handler.name(),
          handled.putIfAbsent(
              handler.name().text(), new Symbol(handler.name(), Kind.MESSAGE, null)));
      enter(handler.span(), handler.parameters());
      block(handler.commands());
      scopes.exit();
    }
    scopes.exit();
  }

  private void block(List<Ast> commands) {
    Ast firstSet = null;
    Ast previous = null;
    for (Ast command : commands) {
      if (previous instanceof Return) {
        unit.error(command.span(), "unreachable command after return")
            .remark(previous.span(), "the handler ends here")
            .help("`return` takes no value; to leave only sometimes, put it in a `when`");
      }
      if (command instanceof SetState && firstSet != null) {
        unit.error(command.span(), "second set in one block")
            .remark(firstSet.span(), "the first is here")
            .help("only one state can come next: choose with `when`");
      }
      firstSet = firstSet == null && command instanceof SetState ? command : firstSet;
      visit(command);
      previous = command;
    }
  }

  private void visit(Ast node) {
    if (node instanceof When when) {
      for (Branch branch : when.branches()) {
        visit(branch.condition());
        scopes.enter(branch.span());
        block(branch.commands());
        scopes.exit();
      }
      return;
    }
    if (node instanceof Variable variable) {
      resolve(variable.name(), false);
      Symbol meant = scopes.find(variable.name().text());
      if (meant != null && meant.kind() == Kind.TYPE) {
        // As a value, a class gives its name to whoever asks.
        unit.index().fix(meant.name());
      }
    }
    if (node instanceof Start start && start.type() instanceof Variable type) {
      resolve(type.name(), false);
      start.arguments().forEach(this::visit);
      return;
    }
    if (node instanceof Call call) {
      resolve(call.function(), true);
    }
    if (node instanceof Send send) {
      messages.sent(send.message());
    }
    if (node instanceof SetState || node instanceof Return) {
      inHandler(node);
    }
    for (Ast part : node.parts()) {
      visit(part);
    }
    if (node instanceof Let let) {
      scopes.declare(let.name(), Kind.VARIABLE, null);
    }
  }

  private void inHandler(Ast command) {
    if (states == null) {
      unit.error(command.span(), "this command needs an actor").help("use it in a message handler");
    } else if (command instanceof SetState set) {
      Name name = set.state();
      Symbol state = states.get(name.text());
      if (state != null) {
        unit.index().use(name, state);
      } else {
        unit.error(name.span(), "unknown state " + name.text())
            .suggest(
                name.text(), states.keySet(), "an actor can set only the states of its own class");
      }
    }
  }

  private void resolve(Name name, boolean isCall) {
    if (scopes.resolve(name) == null) {
      Diagnostic error = unit.error(name.span(), "unknown identifier " + name.text());
      if (isCall && messages.isHandled(name.text())) {
        error
            .help("`" + name.text() + "` is a message: write `send " + name.text() + "(...)`")
            .fix(name.span(), "send " + name.text());
        messages.sent(name);
      } else if (isCall && states != null && states.containsKey(name.text())) {
        error
            .help("`" + name.text() + "` is a state: write `set " + name.text() + "(...)`")
            .fix(name.span(), "set " + name.text());
      } else {
        Advice.onName(error, name, scopes.names());
      }
    }
  }

  private void enter(Span extent, List<Name> parameters) {
    scopes.enter(extent);
    for (Name parameter : parameters) {
      scopes.declare(parameter, Kind.PARAMETER, null);
    }
  }

  private void refuseDuplicate(String what, Name name, @Nullable Symbol earlier) {
    if (earlier != null) {
      unit.error(name.span(), "duplicate " + what + " " + name.text())
          .remark(earlier.declaration(), "first defined here")
          .help("rename or remove one of them");
    }
  }
}
