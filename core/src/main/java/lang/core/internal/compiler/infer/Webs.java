package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.ir.Children;
import lang.core.internal.ir.GlobalUses;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.Try;
import lang.core.ir.Label;
import lang.core.ir.Var;

/**
 * Splits the reassigned locals of one function into <em>webs</em>: sets of assignments that reach a
 * common read. Each web is a variable of its own, with its own kind. So a local that starts as nil
 * and then holds only numbers is unboxed:
 *
 * <pre>
 * var x = nil; x = 0; while (...) x = x + 1;    becomes    var x1 = nil, x2; x2 = 0; while (...) x2 = x2 + 1;
 * </pre>
 *
 * <p>It follows the reaching definitions through the function's structure, and unites them with a
 * union-find.
 */
final class Webs {

  /**
   * An assignment, or a place where paths meet. A read unites it with all the assignments that
   * reach it.
   */
  private static final class Definition {
    final List<Definition> sources = new ArrayList<>(2);
    Definition parent = this;
    boolean isRead;

    Definition root() {
      Definition root = this;
      while (root.parent != root) {
        root.parent = root.parent.parent;
        root = root.parent;
      }
      return root;
    }
  }

  private final List<Var> variables;
  private final Set<Var> excluded = new HashSet<>();

  /** The definition that each read, assignment and declaration belongs to. */
  private final IdentityHashMap<Expr, Definition> definitions = new IdentityHashMap<>();

  private final List<Expr> occurrences = new ArrayList<>();
  private final List<Definition> reads = new ArrayList<>();
  private final Map<Label, List<Definition[]>> exits = new HashMap<>();
  private final IdentityHashMap<Expr, Var> renamed = new IdentityHashMap<>();
  private final Map<Var, List<Var>> webs = new HashMap<>();

  /** What reaches the present place, for each variable. */
  private Definition[] state;

  private int unsplittableDepth;

  /**
   * {@code candidates} are declared in {@code body}, and no other function uses them. One with more
   * webs than the budget allows stays whole.
   */
  Webs(Expr body, List<Var> candidates, Specializer.Budget budget) {
    variables = candidates.subList(0, Math.min(candidates.size(), budget.splitLocals()));
    state = unreachableState();
    if (!variables.isEmpty()) {
      visit(body);
      uniteWithSources();
      name(budget.webs());
    }
  }

  /** The variable that stands for {@code variable} in this read, assignment or declaration. */
  Var at(Expr occurrence, Var variable) {
    return renamed.getOrDefault(occurrence, variable);
  }

  /** The webs of a variable, if it is split. */
  List<Var> of(Var variable) {
    return webs.getOrDefault(variable, List.of());
  }

  private void visit(Expr expr) {
    if (expr instanceof If branch) {
      visit(branch.condition());
      Definition[] before = state.clone();
      visit(branch.then());
      Definition[] after = state;
      state = before;
      visit(branch.otherwise());
      meet(after);
    } else if (expr instanceof Loop loop) {
      Definition[] head = unreachableState();
      addSources(head, state);
      state = head.clone();
      visit(loop.body());
      addSources(head, state);
      state = unreachableState();
    } else if (expr instanceof Labeled labeled) {
      exits.put(labeled.label(), new ArrayList<>());
      visit(labeled.body());
      requireNonNull(exits.remove(labeled.label())).forEach(this::meet);
    } else if (expr instanceof Exit exit) {
      visit(exit.value());
      requireNonNull(exits.get(exit.label())).add(state);
      state = unreachableState();
    } else if (!(expr instanceof Lambda)) {
      visitParts(expr);
    }
  }

  /**
   * A handler may begin after any part of its body, and the general code of a slot's access may be
   * skipped. So a variable that is assigned in either is not split.
   */
  private void visitParts(Expr expr) {
    boolean isIrregular =
        expr instanceof Try
            || expr instanceof Expr.GetSlot
            || expr instanceof Expr.SetSlot
            || expr instanceof Expr.CopyWith;
    Definition[] before = isIrregular ? state.clone() : state;
    unsplittableDepth += isIrregular ? 1 : 0;
    for (Expr part : Children.of(expr)) {
      if (isIrregular) {
        // A handler is reached even if the body's end is not.
        meet(before);
      }
      visit(part);
    }
    unsplittableDepth -= isIrregular ? 1 : 0;
    if (isIrregular) {
      meet(before);
    }
    Var variable = GlobalUses.variableOf(expr);
    int index = variable == null ? -1 : variables.indexOf(variable);
    if (index < 0) {
      return;
    }
    if (expr instanceof Get) {
      reads.add(state[index]);
    } else {
      state[index] = new Definition();
      if (unsplittableDepth > 0) {
        excluded.add(variables.get(index));
      }
    }
    // One node may stand in several places, and must be one variable in all.
    Definition earlier = definitions.put(expr, state[index]);
    if (earlier == null) {
      occurrences.add(expr);
    } else {
      earlier.root().parent = state[index].root();
    }
  }

  /** The state where no path arrives. */
  private Definition[] unreachableState() {
    Definition[] fresh = new Definition[variables.size()];
    Arrays.setAll(fresh, index -> new Definition());
    return fresh;
  }

  private void meet(Definition[] other) {
    for (int i = 0; i < state.length; i++) {
      if (state[i] != other[i]) {
        Definition both = new Definition();
        both.sources.addAll(List.of(state[i], other[i]));
        state[i] = both;
      }
    }
  }

  private static void addSources(Definition[] meetings, Definition[] sources) {
    for (int i = 0; i < meetings.length; i++) {
      meetings[i].sources.add(sources[i]);
    }
  }

  private void uniteWithSources() {
    while (!reads.isEmpty()) {
      Definition read = reads.remove(reads.size() - 1);
      for (Definition source : read.isRead ? List.<Definition>of() : read.sources) {
        source.root().parent = read.root();
        reads.add(source);
      }
      read.isRead = true;
    }
  }

  private void name(int most) {
    Map<Definition, Var> names = new HashMap<>();
    for (Expr occurrence : occurrences) {
      Var whole = requireNonNull(GlobalUses.variableOf(occurrence));
      Definition web = requireNonNull(definitions.get(occurrence)).root();
      if (!names.containsKey(web)) {
        names.put(web, new Var(whole.name()));
        webs.computeIfAbsent(whole, first -> new ArrayList<>()).add(names.get(web));
      }
      renamed.put(occurrence, names.get(web));
    }
    webs.entrySet()
        .removeIf(
            split ->
                split.getValue().size() == 1
                    || split.getValue().size() > most
                    || excluded.contains(split.getKey()));
    renamed.keySet().removeIf(occurrence -> !webs.containsKey(GlobalUses.variableOf(occurrence)));
  }
}
