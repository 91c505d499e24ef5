package lang.ticktock.compiler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.SymbolIndex;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Wait;
import lang.ticktock.syntax.Ast;

/**
 * Lets a handler stop at {@code sleep}, {@code in} or {@code inln} and go on later without a
 * thread. Such a handler notes each result in a {@link Journal}. It has no loops, so running it
 * again from the top takes the same path, and reads the journal in place of repeating any work or
 * effect. A handler that cannot wait is left as it is.
 */
final class ReplayLowering {
  private static final Operation HAS_NEXT = Operation.of(Journal.class, "hasNext");
  private static final Operation NEXT = Operation.of(Journal.class, "next");
  private static final Operation NOTE = Operation.of(Journal.class, "note");
  private static final Operation SUSPEND = Operation.of(Journal.class, "suspend");
  private static final Operation WAIT_HERE = Operation.of(Wait.class, "inPlace");

  /** The place of a call that no call stack is to show. */
  static final Span NO_PLACE = Source.of("", "").whole();

  private final SymbolIndex index;
  private final Expr actor;
  private final Label end;

  /** The calls that may wait, and all that hold one. */
  private final Set<Ast> waiting = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether what is lowered now would run again on a replay. */
  private boolean exposed;

  ReplayLowering(SymbolIndex index, Expr actor, Label end, List<Ast> commands) {
    this.index = index;
    this.actor = actor;
    this.end = end;
    for (Ast command : commands) {
      exposed |= mark(command);
    }
  }

  /** A node that cannot wait is noted whole, and nothing inside it is. */
  Expr once(Ast node, Supplier<Expr> lowering) {
    if (!exposed || waiting.contains(node)) {
      return lowering.get();
    }
    exposed = false;
    Expr whole = lowering.get();
    exposed = true;
    return noted(whole, node.span());
  }

  /** The node's own step, after its operands. */
  Expr applied(
      Ast node,
      List<Expr> operands,
      Function<List<Expr>, Expr> step,
      Supplier<Expr> beforeWaiting) {
    Span span = node.span();
    if (!exposed) {
      return mayWait(node) ? WAIT_HERE.call(span, step.apply(operands)) : step.apply(operands);
    }
    List<Expr> steps = new ArrayList<>();
    Expr result = step.apply(Ir.each(operands, operand -> Ir.kept(operand, steps)));
    steps.add(
        noted(
            !mayWait(node)
                ? result
                : Ir.with(
                    result,
                    answer ->
                        new Expr.If(
                            new Expr.Is(answer, Wait.class),
                            Ir.block(
                                SUSPEND.call(span, actor, answer),
                                beforeWaiting.get(),
                                new Expr.Exit(end, Ir.SKIP)),
                            answer)),
            span));
    return new Expr.Block(steps);
  }

  /** A value that a replay must find as it was the first time. */
  Expr stable(Expr value, Span span) {
    return exposed ? noted(value, span) : value;
  }

  /**
   * Code that a replay passes over, since it ran before the wait. Its test has no place, so that
   * coverage sees no branch in it.
   */
  Expr unlessReplayed(Expr code) {
    return exposed
        ? new Expr.If(HAS_NEXT.call(NO_PLACE, actor), Ir.SKIP, Ir.block(code, Ir.SKIP))
        : code;
  }

  private Expr noted(Expr value, Span span) {
    return new Expr.If(
        HAS_NEXT.call(span, actor), NEXT.call(span, actor), NOTE.call(span, actor, value));
  }

  private boolean mark(Ast node) {
    boolean waits = mayWait(node);
    for (Ast part : node.parts()) {
      waits |= mark(part);
    }
    if (waits) {
      waiting.add(node);
    }
    return waits;
  }

  /** A variable may hold a foreign function, or a built-in that waits. */
  private boolean mayWait(Ast node) {
    if (!(node instanceof Ast.Call call)) {
      return false;
    }
    Operation builtin = index.symbolOf(call.function()).meaning(Operation.class);
    return builtin == null || builtin.general().getReturnType() == Wait.class;
  }
}
