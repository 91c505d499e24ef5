package lang.mlang.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Lints;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.mlang.compiler.Resolution.Local;
import lang.mlang.compiler.Resolution.Read;
import lang.mlang.syntax.Ast;
import lang.mlang.syntax.Ast.Assignment;
import lang.mlang.syntax.Ast.Block;
import lang.mlang.syntax.Ast.Conditional;
import lang.mlang.syntax.Ast.Func;
import lang.mlang.syntax.Ast.Infix;
import lang.mlang.syntax.Ast.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Works out ahead of time what a name can mean. The language looks a name up when it is read, in
 * the innermost function that has assigned it by then. Mostly that is certain; only where it is not
 * does the read test a flag.
 */
public final class Resolver {
  private static final int MOST_ADVISED = 100;
  private static final String SHADOWING_HELP =
      "a function can assign only its own variables: yield the new value, and let the caller keep it";

  private final Unit unit;
  private final Scopes scopes;
  private final Resolution resolution = new Resolution();
  private final Map<Symbol, Local> locals = new HashMap<>();
  private final Map<String, Local> sessionVariables = new HashMap<>();

  /** The variables that every path to here has assigned, and the order in which they became so. */
  private final Set<Local> sure = new HashSet<>();

  private final List<Local> trail = new ArrayList<>();
  private Block body;
  private int advised;

  private Resolver(Block program, Unit unit) {
    this.unit = unit;
    this.scopes = new Scopes(unit, SHADOWING_HELP);
    this.body = program;
  }

  public static Resolution resolve(Block program, Unit unit) {
    Resolver resolver = new Resolver(program, unit);
    resolver.program(program.statements());
    if (unit.isAnalysisOnly() && !unit.hasErrors()) {
      Linter.check(program, unit);
    }
    return resolver.resolution;
  }

  private void program(List<Ast> statements) {
    resolution.locals.put(body, new ArrayList<>());
    if (!unit.isInteractive()) {
      declareAssigned(body);
    }
    int assumed = 0;
    for (int i = 0; i < statements.size(); i++) {
      // No code runs between definitions in a row, so each can count on all of them.
      for (assumed = Math.max(assumed, i);
          assumed < statements.size() && isDefinition(statements.get(assumed));
          assumed++) {
        assume(target(((Assignment) statements.get(assumed)).name()));
      }
      visit(statements.get(i));
    }
  }

  private void visit(Ast node) {
    if (node instanceof Variable variable) {
      read(variable.name());
    } else if (node instanceof Assignment assignment) {
      assign(assignment);
    } else if (node instanceof Func function) {
      function(function);
    } else if (node instanceof Conditional choice) {
      visit(choice.condition());
      Set<Local> both = assumedIn(choice.then());
      both.retainAll(assumedIn(choice.otherwise()));
      both.forEach(this::assume);
    } else {
      for (Ast part : node.parts()) {
        visit(part);
      }
    }
  }

  private void assign(Assignment assignment) {
    Local local = target(assignment.name());
    if (isDefinition(assignment)) {
      assume(local);
    }
    visit(assignment.value());
    warnOfUpdatingOuter(assignment, local);
    local.assignments++;
    assume(local);
    resolution.targets.put(assignment.name(), local);
    if (!local.symbol.isDeclaredBy(assignment.name())) {
      unit.index().mention(assignment.name(), local.symbol);
    }
  }

  /** A function's first {@code n = n + 1} reads the outer variable, but assigns its own. */
  private void warnOfUpdatingOuter(Assignment assignment, Local own) {
    if (own.assignments == 0
        && !scopes.atTopLevel()
        && assignment.value() instanceof Infix update
        && update.left() instanceof Variable read
        && read.name().text().equals(own.symbol.name())) {
      Symbol outer = unit.index().find(read.name());
      if (outer != null && outer.kind() != Symbol.Kind.BUILTIN) {
        new Lints(unit).shadowing(assignment.name().span(), outer).help(SHADOWING_HELP);
        // This keeps the variable from being reported again, as unused.
        unit.index().use(assignment.name(), own.symbol);
      }
    }
  }

  private void function(Func function) {
    Block outer = body;
    int mark = trail.size();
    body = function.body();
    resolution.locals.put(body, new ArrayList<>());
    scopes.enter(body.span());
    for (Name parameter : function.parameters()) {
      Local local = declare(parameter, Symbol.Kind.PARAMETER, null);
      local.assignments++;
      assume(local);
    }
    declareAssigned(body);
    visit(body);
    for (Local local : requireNonNull(resolution.locals.get(body))) {
      local.isFixed = local.assignments == 1 && local.isSet == null;
    }
    scopes.exit();
    forgetSince(mark);
    body = outer;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private void read(Name name) {
    List<Local> candidates = new ArrayList<>();
    Symbol last = null;
    for (Symbol symbol : scopes.findAll(name.text())) {
      Local local = requireNonNull(locals.get(symbol));
      if (sure.contains(local)) {
        last = symbol;
        break;
      }
      if (local.owner != body || local.assignments > 0) {
        local.isSet =
            local.isSet != null ? local.isSet : new Var(name.text() + "_is_set", Type.BOOL);
        candidates.add(local);
      }
    }
    if (last == null && unit.isInteractive()) {
      candidates.add(sessionVariable(name.text()));
    }
    last = last != null ? last : scopes.builtin(name.text());
    for (Local candidate : candidates) {
      unit.index().use(name, candidate.symbol);
    }
    if (last != null) {
      unit.index().use(name, last);
    }
    resolution.reads.put(
        name, new Read(candidates, last, last == null ? advice(name, candidates) : null));
  }

  /** What to say if the read finds nothing; it is also a warning if nothing can be found. */
  private String advice(Name name, List<Local> candidates) {
    boolean assignedSomewhere = scopes.findAll(name.text()).iterator().hasNext();
    String advice =
        assignedSomewhere
            ? "it is read before its assignment has run"
            : Advice.onName(name.text(), advised++ > MOST_ADVISED ? Set.of() : scopes.names());
    if (candidates.isEmpty()) {
      unit.warning(
              name.span(),
              "nothing assigns " + name.text() + (assignedSomewhere ? " before this" : ""))
          .help(advice);
    }
    return advice;
  }

  private void declareAssigned(Ast node) {
    if (node instanceof Assignment assignment
        && scopes.findHere(assignment.name().text()) == null) {
      String parameters =
          assignment.value() instanceof Func function ? Lowering.signature(function) : null;
      declare(
          assignment.name(),
          parameters == null ? Symbol.Kind.VARIABLE : Symbol.Kind.FUNCTION,
          parameters);
      unit.index().offer(unit.index().symbolOf(assignment.name()), body.span());
    }
    for (Ast part : node.parts()) {
      declareAssigned(part);
    }
  }

  private Local declare(Name name, Symbol.Kind kind, @Nullable String meaning) {
    Local local = new Local(scopes.declare(name, kind, meaning), body);
    locals.put(local.symbol, local);
    requireNonNull(resolution.locals.get(body)).add(local);
    return local;
  }

  private Local target(Name name) {
    Symbol symbol = scopes.findHere(name.text());
    return symbol == null ? sessionVariable(name.text()) : requireNonNull(locals.get(symbol));
  }

  /** A top-level variable of a REPL, which a later entry may be the first to assign. */
  private Local sessionVariable(String name) {
    return sessionVariables.computeIfAbsent(
        name, unseen -> new Local(scopes.sessionVariable(name), body));
  }

  private Set<Local> assumedIn(Block branch) {
    int mark = trail.size();
    visit(branch);
    return forgetSince(mark);
  }

  private void assume(Local local) {
    if (sure.add(local)) {
      trail.add(local);
    }
  }

  private Set<Local> forgetSince(int mark) {
    List<Local> recent = trail.subList(mark, trail.size());
    Set<Local> forgotten = new HashSet<>(recent);
    recent.forEach(sure::remove);
    recent.clear();
    return forgotten;
  }

  private static boolean isDefinition(Ast statement) {
    return statement instanceof Assignment assignment && assignment.value() instanceof Func;
  }
}
