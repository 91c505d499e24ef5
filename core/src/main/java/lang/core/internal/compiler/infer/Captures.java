package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lang.core.internal.ir.Children;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.Try;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/** Finds which variables each function uses from outside, and so where each variable must live. */
final class Captures {
  /** How one variable is used. */
  static final class Usage {
    private @Nullable FunctionPlan owner;
    private boolean captured;
    private boolean madeOnce;
    boolean assigned;

    /** How many places give the variable a value. One that may run again counts as two. */
    private int writes;

    /** Whether the variable gets just one value in a whole run. */
    boolean isWrittenOnce() {
      return writes <= 1;
    }

    /** A variable that is made once for the whole program needs no place in any closure. */
    boolean isStatic() {
      return captured && madeOnce;
    }

    /** A variable that only its own function uses, and that gets values after its declaration. */
    boolean isReassignedLocal() {
      return assigned && !captured;
    }

    /** Only a variable that is both captured and reassigned is shared through a cell. */
    boolean needsCell() {
      return captured && assigned && !madeOnce;
    }
  }

  final FunctionPlan main;
  private final IdentityHashMap<Lambda, FunctionPlan> plans = new IdentityHashMap<>();
  private final Map<Var, Usage> usages = new HashMap<>();

  /** The constructions that have been met, until {@link HiddenClasses} takes them. */
  final List<Expr.Construct> constructions = new ArrayList<>();

  /**
   * The functions that are called where they stand, and only once, as the body of a linked file is.
   */
  private final Set<Lambda> calledOnce = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The persistent variables that the loops of the program's own body use. */
  final Set<Var> globalsInLoops = new LinkedHashSet<>();

  private FunctionPlan current;
  private int loops;

  private final int mostParameters;

  /** The number of expressions in all functions. */
  private int size;

  Captures(Expr program, int mostParameters) {
    this.mostParameters = mostParameters;
    main =
        new FunctionPlan(
            new Lambda("", List.of(), Type.REF, null, program, Closure.class, ""),
            null,
            mostParameters);
    current = main;
    visit(program);
  }

  boolean hasFunctions() {
    return !plans.isEmpty();
  }

  FunctionPlan planOf(Lambda lambda) {
    return requireNonNull(plans.get(lambda));
  }

  /** The plan of a function of an earlier entry. */
  FunctionPlan adopt(Lambda lambda) {
    function(lambda);
    return planOf(lambda);
  }

  /** The function's reassigned locals, each split into its webs. */
  Webs websOf(FunctionPlan function, Specializer.Budget budget) {
    if (function.webs == null) {
      List<Var> candidates = new ArrayList<>();
      for (Var local : function.locals) {
        if (local.type() == Type.REF
            && local.cell() == null
            && usageOf(local).isReassignedLocal()
            && !usageOf(local).isWrittenOnce()) {
          candidates.add(local);
        }
      }
      function.webs = new Webs(function.lambda.body(), candidates, budget);
      for (Var whole : candidates) {
        for (Var web : function.webs.of(whole)) {
          usages.put(web, usageOf(whole));
        }
      }
    }
    return function.webs;
  }

  Usage usageOf(Var variable) {
    return usages.computeIfAbsent(variable, unseen -> new Usage());
  }

  private void visit(Expr expr) {
    current.size++;
    size++;
    if (expr instanceof Get get) {
      refer(get.variable(), true);
    } else if (expr instanceof Lambda lambda) {
      function(lambda);
    } else if (expr instanceof Call call && call.callee() instanceof Get callee) {
      refer(callee.variable(), !isOwnArity(callee.variable(), call));
      call.arguments().forEach(this::visit);
    } else {
      if (expr instanceof Call call
          && call.callee() instanceof Lambda lambda
          && lambda.self() == null
          && isReachedOnce()) {
        calledOnce.add(lambda);
      }
      if (expr instanceof Let let) {
        declare(let.variable(), isReachedOnce());
        current.locals.add(let.variable());
        usageOf(let.variable()).assigned |= let.value() == null;
        usageOf(let.variable()).writes += let.value() == null ? 0 : 1;
      }
      if (expr instanceof Expr.Construct construct) {
        constructions.add(construct);
      }
      if (expr instanceof Try attempt) {
        declare(attempt.error(), false);
      }
      if (expr instanceof Assign assign) {
        usageOf(assign.variable()).assigned = true;
        usageOf(assign.variable()).writes += isReachedOnce() ? 1 : 2;
        refer(assign.variable(), true);
      }
      loops += expr instanceof Loop ? 1 : 0;
      for (Expr child : Children.of(expr)) {
        visit(child);
      }
      loops -= expr instanceof Loop ? 1 : 0;
    }
  }

  /** Whether a run reaches the present place at most once. */
  private boolean isReachedOnce() {
    return loops == 0 && (current == main || calledOnce.contains(current.lambda));
  }

  private boolean isOwnArity(Var callee, Call call) {
    return Objects.equals(callee, current.lambda.self())
        && call.arguments().size() == current.lambda.parameters().size();
  }

  private void function(Lambda lambda) {
    if (plans.containsKey(lambda)) {
      return;
    }
    FunctionPlan outer = current;
    current = new FunctionPlan(lambda, outer, mostParameters);
    plans.put(lambda, current);
    for (Var parameter : lambda.parameters()) {
      declare(parameter, false);
    }
    int before = size;
    visit(lambda.body());
    current.totalSize = size - before;
    current = outer;
  }

  private void declare(Var variable, boolean madeOnce) {
    Usage usage = usageOf(variable);
    usage.owner = current;
    usage.madeOnce = madeOnce && variable.cell() == null;
  }

  private void refer(Var variable, boolean asValue) {
    Usage usage = usageOf(variable);
    if (Objects.equals(variable, current.lambda.self()) && !usage.madeOnce) {
      current.usesSelf |= asValue;
      return;
    }

    if (variable.cell() != null && current == main && loops > 0) {
      globalsInLoops.add(variable);
    }
    if (variable.cell() != null || usage.owner == current) {
      return;
    }
    usage.captured = true;
    for (FunctionPlan user = current;
        usage.madeOnce && user != null && !user.usesStatics;
        user = user.parent) {
      user.usesStatics = true;
    }
    for (FunctionPlan user = current;
        !usage.madeOnce && user != usage.owner;
        user = requireNonNull(user.parent, variable.name())) {
      if (Objects.equals(variable, user.lambda.self())) {
        user.usesSelf = true;
        return;
      }
      if (!user.capture(variable)) {
        return;
      }
    }
  }
}
