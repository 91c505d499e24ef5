package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Cast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;
import org.jspecify.annotations.Nullable;

/**
 * Warns where a program expects {@code if}, {@code &&}, {@code ||} or {@code ??} to leave an
 * operand unevaluated. They are functions, so only a thunk waits to be chosen. One bottom-up walk
 * finds what evaluating each entity is sure to do.
 */
final class EagerOperands {
  /** In a long chain of choices, each fix would otherwise copy all the rest. */
  private static final int LONGEST_FIX = 2000;

  /** What evaluating an entity does: input or output, a recursive call, divisions by variables. */
  private record Effects(boolean hasIo, boolean recurses, @Nullable Symbol divisor) {
    static final Effects NONE = new Effects(false, false, null);

    Effects and(Effects other) {
      return new Effects(
          hasIo || other.hasIo,
          recurses || other.recurses,
          divisor != null ? divisor : other.divisor);
    }
  }

  private final Unit unit;

  /** The program's functions that have an effect whenever they are called. */
  private final Set<Symbol> effectful = new HashSet<>();

  private @Nullable Symbol function;

  /** Whether a thunk lies between that function and here, so that its calls may not get here. */
  private boolean isGuarded;

  private EagerOperands(Unit unit) {
    this.unit = unit;
  }

  static void check(List<Ast> program, Unit unit) {
    new EagerOperands(unit).all(program);
  }

  private Effects all(List<Ast> entities) {
    Effects effects = Effects.NONE;
    for (Ast entity : entities) {
      effects = effects.and(of(entity));
    }
    return effects;
  }

  private Effects of(Ast entity) {
    if (entity instanceof Fn fn) {
      define(fn);
      return Effects.NONE;
    }
    if (entity instanceof Let let) {
      return all(let.body());
    }
    if (entity instanceof Cast cast) {
      return all(cast.body());
    }
    if (entity instanceof Call call) {
      return call(call);
    }
    // A function with no parameters is called by its bare name.
    return entity instanceof Identifier it ? calling(it.name()) : Effects.NONE;
  }

  private void define(Fn fn) {
    Symbol outer = function;
    boolean wasGuarded = isGuarded;
    isGuarded = fn.name() == null;
    function = fn.name() == null ? outer : unit.index().symbolOf(fn.name());
    if (all(fn.body()).hasIo() && !isGuarded) {
      effectful.add(requireNonNull(function));
    }
    function = outer;
    isGuarded = wasGuarded;
  }

  private Effects call(Call call) {
    String builtin = BuiltinFacts.called(call, unit);
    List<Ast> operands = call.arguments();
    List<Effects> each = new ArrayList<>();
    for (Ast operand : operands) {
      each.add(of(operand));
    }
    if (BuiltinFacts.CHOICES.contains(builtin) && warn(call, each)) {
      // The mistake is reported once, and not again by each choice around it.
      return each.get(0);
    }
    Effects own = call.name() != null ? calling(call.name()) : of(requireNonNull(call.callee()));
    if ((builtin.equals("/") || builtin.equals("%"))
        && operands.get(1) instanceof Identifier divisor) {
      own = new Effects(false, false, unit.index().symbolOf(divisor.name()));
    }
    return each.stream().reduce(own, Effects::and);
  }

  private Effects calling(Name name) {
    Symbol callee = unit.index().symbolOf(name);
    boolean hasIo =
        callee.kind() == Symbol.Kind.BUILTIN
            ? BuiltinFacts.EFFECTS.contains(callee.name())
            : effectful.contains(callee);
    return new Effects(hasIo, callee == function, null);
  }

  private boolean warn(Call choice, List<Effects> effects) {
    List<Ast> operands = choice.arguments();
    if (CallLints.endsInStatement(choice, choice.span().column(), unit)) {
      // A branch is missing, which has a warning of its own.
      return true;
    }
    boolean isIf = operands.size() == 3;
    // With an effect on both sides, `??` and its kin only put the two in order.
    boolean isSequence = !isIf && effects.get(0).hasIo();
    boolean alwaysRecurses =
        !isGuarded || (isIf && effects.get(1).recurses() && effects.get(2).recurses());
    for (int i = 1; i < operands.size(); i++) {
      Effects branch = effects.get(i);
      if ((branch.hasIo() && !isSequence)
          || (branch.recurses() && alwaysRecurses)
          || (branch.divisor() != null && branch.divisor() == testedForZero(operands.get(0)))) {
        List<Ast> branches = operands.subList(1, operands.size());
        String name = Words.quote(requireNonNull(choice.name()).text());
        Diagnostic warning =
            unit.warning(
                    operands.get(i).span(),
                    name
                        + " evaluates both "
                        + (isIf ? "branches" : "operands")
                        + ", so this runs whatever the condition is")
                .help(
                    (isIf ? "wrap them" : "wrap it")
                        + " in `fn() ...;`, which runs only if it is chosen");
        Span whole = branches.get(0).span().to(choice.span());
        if (whole.end() - whole.start() <= LONGEST_FIX) {
          warning.fix(whole, wrapped(branches));
        }
        return true;
      }
    }
    return false;
  }

  /** The variable that a condition is, or that it compares with 0. */
  private @Nullable Symbol testedForZero(Ast condition) {
    List<Ast> parts =
        condition instanceof Call test
                && Set.of("==", "!=", ">", "<").contains(BuiltinFacts.called(test, unit))
            ? test.arguments().stream()
                .filter(part -> !(part instanceof Literal it && it.value().equals(0.0)))
                .toList()
            : List.of(condition);
    return parts.size() == 1 && parts.get(0) instanceof Identifier it
        ? unit.index().symbolOf(it.name())
        : null;
  }

  /** The text of the branches, each as a thunk, with whatever stands between them. */
  private String wrapped(List<Ast> branches) {
    StringBuilder text = new StringBuilder();
    int end = branches.get(0).span().start();
    for (Ast branch : branches) {
      String code = branch.span().text();
      text.append(unit.source().text(/* start= */ end, /* end= */ branch.span().start()))
          .append(branch instanceof Fn || branch instanceof Literal ? code : "fn() " + code + ";");
      end = branch.span().end();
    }
    return text.toString();
  }
}
