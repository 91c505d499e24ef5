package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Arities;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Cast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a valid program whose calls are probably not grouped as its author meant. Micro-RU has
 * no brackets to go wrong, so a slip shows only by its traces: a value that is left over, or a call
 * that takes the next statement for an argument.
 */
public final class Linter {
  private final Unit unit;
  private final Lints lints;
  private final CallLints calls;
  private final OperandLints operands;

  /** The {@code fn} or {@code let} that declares each name. */
  private final Map<Symbol, Ast> definitions = new HashMap<>();

  /**
   * The parameters with no type whose value is dropped, as that of a function that is not called.
   */
  private final Set<Symbol> droppedParameters = new HashSet<>();

  private final Set<Name> blamed = new HashSet<>();

  /** Set once a slip is found that leaves values over wherever its name is used. */
  private boolean hasFoundCause;

  private Linter(Unit unit) {
    this.unit = unit;
    this.lints = new Lints(unit);
    this.calls = new CallLints(unit, lints);
    this.operands = new OperandLints(unit);
  }

  public static void check(List<Ast> program, Unit unit) {
    if (!unit.hasErrors()) {
      Linter linter = new Linter(unit);
      // The last entity is the value of a loaded file or of a prompt's entry.
      linter.body(program, unit.isInteractive() || unit.source() != unit.program());
      linter.operands.finish();
      EagerOperands.check(program, unit);
      for (Ast entity : program) {
        if (entity instanceof Fn function && function.name() != null) {
          linter.lints.uncalledMain(function.name(), function.parameters().size(), "main");
        }
      }
    }
  }

  private void body(List<Ast> entities, boolean yieldsLast) {
    int blamedLine = 0;
    for (int i = 0; i < entities.size(); i++) {
      Ast entity = entities.get(i);
      Ast before =
          i > 0
                  && !isDefinition(entities.get(i - 1))
                  && entities.get(i - 1).span().sharesLineWith(entity.span())
              ? entities.get(i - 1)
              : null;
      Ast after = i + 1 < entities.size() ? entities.get(i + 1) : null;
      boolean isDropped = after != null || (!yieldsLast && before != null);
      boolean startsInfix =
          after != null && isOperator(after) && entity.span().sharesLineWith(after.span());
      if (entity.span().line() != blamedLine
          && !startsInfix
          && ((after != null && calls.thirdOperand(entity, after))
              || statement(entity, before, isDropped))) {
        blamedLine = entity.span().line();
      }
      visit(entity, entity.span().line() == blamedLine ? null : entity);
    }
  }

  /**
   * Looks at an entity that is no argument, and tells whether it has warned.
   *
   * @param before the entity before it on the same line, unless that is a definition
   */
  private boolean statement(Ast entity, @Nullable Ast before, boolean isDropped) {
    if (before != null
        && entity instanceof Call call
        && isOperator(call)
        && (isDropped || isValue(before) || isPure(before))) {
      Name operator = requireNonNull(call.name());
      Advice.onOperator(
          unit.warning(
              operator.span(),
              Words.quote(operator.text())
                  + " takes the two entities after it, not the one before"),
          operator,
          lastLeaf(before));
      return true;
    }
    if (!isDropped) {
      return false;
    }
    if (earlyResult(entity)) {
      return true;
    }
    if (entity instanceof Identifier it && symbolOf(it).kind() == Symbol.Kind.PARAMETER) {
      // It may hold a thunk that is meant to run here, so only a call can tell.
      droppedParameters.add(symbolOf(it));
      return false;
    }
    if (before != null && (isPure(entity) || isAnonymous(entity)) && blameMissingType(before)) {
      return true;
    }
    boolean isLeftOver = !hasFoundCause && isPure(entity);
    if (isLeftOver) {
      lints
          .unusedValue(entity.span())
          .help(
              before != null
                  ? "the call before it has all its arguments without it; `+ a b` joins two strings"
                  : "no function changes its arguments: keep the result with `let`, or print it with `outln str`");
    }
    return isLeftOver;
  }

  /** There is no {@code return}, so what an {@code if} yields before the end of a body is lost. */
  private boolean earlyResult(Ast entity) {
    if (entity instanceof Call call
        && BuiltinFacts.called(call, unit).equals("if")
        && call.arguments().get(1) instanceof Fn yes
        && last(yes.body()) instanceof Literal result
        && yes.body().size() == 1) {
      lints
          .unusedValue(result.span())
          .help("a body yields only its last entity: put what follows into the other branch");
      return true;
    }
    return false;
  }

  /** A function takes arguments only if its type says so, and else they are left over. */
  private boolean blameMissingType(Ast before) {
    for (Ast part = before;
        part != null;
        part = part instanceof Call call ? last(call.arguments()) : null) {
      Name name =
          part instanceof Call call
              ? call.name()
              : part instanceof Identifier it ? it.name() : null;
      Ast definition = name == null ? null : definitions.get(unit.index().symbolOf(name));
      if (definition instanceof Let let && let.type().isPlain()) {
        // The load checker knows what a file yields, and reports a type that differs.
        hasFoundCause |= BuiltinFacts.called(last(let.body()), unit).equals("load");
        if (last(let.body()) instanceof Fn value && !value.type().isPlain()) {
          return untyped(requireNonNull(let.name()), value.type());
        }
      } else if (definition instanceof Fn fn
          && fn.type().counts().size() <= 1
          && last(fn.body()) instanceof Fn result
          && !result.type().isPlain()
          && !hasFoundCause) {
        hasFoundCause = true;
        unit.warning(
                requireNonNull(fn.name()).span(),
                "the function that `"
                    + fn.name().text()
                    + "` yields has no type, so it takes no arguments")
            .help("write `" + result.type().spelling() + "` after the parameters' `)`");
        return true;
      }
    }
    return false;
  }

  private boolean untyped(Name name, Arities type) {
    hasFoundCause = true;
    if (blamed.add(name)) {
      unit.warning(
              name.span(),
              "`" + name.text() + "` has no type, so it takes no arguments and is never called")
          .help("write `" + name.text() + type.spelling() + "`")
          .fix(name.span().after(), type.spelling());
    }
    return true;
  }

  /** {@code statement} is the one around the entity, or null if that has had its warning. */
  private void visit(Ast entity, @Nullable Ast statement) {
    if (entity instanceof Fn fn) {
      remember(fn.name(), fn);
      body(fn.body(), true);
    } else if (entity instanceof Let let) {
      digitsInName(let);
      body(let.body(), true);
      remember(let.name(), let);
    } else if (entity instanceof Literal literal && literal.value() instanceof String) {
      lints.interpolation(literal.span(), "join the pieces, as in `+ \"n = \" str n`");
    } else if (entity instanceof Cast cast) {
      body(cast.body(), true);
    } else if (entity instanceof Call call) {
      boolean hasWarned =
          statement != null && (calls.takesNextLine(call, statement) || calls.infixCondition(call));
      calls.power(call);
      functionArguments(call);
      if (call.callee() != null) {
        visit(call.callee(), statement);
      }
      for (Ast argument : call.arguments()) {
        visit(argument, hasWarned ? null : statement);
      }
      if (statement == null || hasWarned) {
        // Where the calls are grouped wrongly, their operands mean nothing.
        return;
      }
    }
    operands.visit(entity);
  }

  /** {@code let x1 5;} defines {@code x}, with the body {@code 1 5}. */
  private void digitsInName(Let let) {
    if (let.name() != null
        && Advice.isWord(let.name())
        && let.body().size() > 1
        && let.body().get(0) instanceof Literal digits
        && digits.value() instanceof Double
        && digits.span().start() == let.name().span().end()) {
      hasFoundCause = true;
      unit.warning(
              let.name().span().to(digits.span()),
              "a name holds no digits, so this defines `" + let.name().text() + "`")
          .help("spell the number out, as in `" + let.name().text() + "_one`");
    }
  }

  /** Finds a function that is passed to a parameter which was meant to call it, but has no type. */
  private void functionArguments(Call call) {
    if (call.name() != null
        && definitions.get(unit.index().symbolOf(call.name())) instanceof Fn callee) {
      for (int i = 0; i < Math.min(call.arguments().size(), callee.parameters().size()); i++) {
        Name parameter = callee.parameters().get(i).name();
        if (call.arguments().get(i) instanceof Fn given
            && !given.type().isPlain()
            && droppedParameters.contains(unit.index().symbolOf(parameter))) {
          untyped(parameter, given.type());
        }
      }
    }
  }

  private void remember(@Nullable Name name, Ast definition) {
    if (name != null) {
      definitions.put(unit.index().symbolOf(name), definition);
    }
  }

  /** Whether the entity is there only for its value, whatever its arguments may do. */
  private boolean isPure(Ast entity) {
    if (entity instanceof Identifier it) {
      return definitions.get(symbolOf(it)) instanceof Let let
          && !(last(let.body()) instanceof Fn)
          && !BuiltinFacts.called(last(let.body()), unit).equals("load");
    }
    return entity instanceof Literal || BuiltinFacts.isPure(BuiltinFacts.called(entity, unit));
  }

  /** Whether it is a literal or a variable. A parameter may yet hold a thunk. */
  private boolean isValue(Ast entity) {
    return entity instanceof Literal
        || (entity instanceof Identifier it
            && (isPure(it) || symbolOf(it).kind() == Symbol.Kind.PARAMETER));
  }

  private boolean isOperator(Ast entity) {
    return entity instanceof Call call
        && call.name() != null
        && !BuiltinFacts.called(call, unit).isEmpty()
        && Advice.isInfixElsewhere(call.name())
        && !BuiltinFacts.CHOICES.contains(call.name().text());
  }

  private Symbol symbolOf(Identifier identifier) {
    return unit.index().symbolOf(identifier.name());
  }

  static boolean isDefinition(Ast entity) {
    return entity instanceof Let || (entity instanceof Fn fn && fn.name() != null);
  }

  private static boolean isAnonymous(Ast entity) {
    return entity instanceof Fn fn && fn.name() == null;
  }

  private static Ast lastLeaf(Ast entity) {
    Ast last = entity instanceof Call call ? last(call.arguments()) : null;
    return last == null ? entity : lastLeaf(last);
  }

  static @Nullable Ast last(List<Ast> entities) {
    return entities.isEmpty() ? null : entities.get(entities.size() - 1);
  }
}
