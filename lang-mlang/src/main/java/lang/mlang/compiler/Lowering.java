package lang.mlang.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import lang.core.Unit;
import lang.core.builtin.BuiltinClosure;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.mlang.compiler.Resolution.Local;
import lang.mlang.compiler.Resolution.Read;
import lang.mlang.runtime.MLangFunction;
import lang.mlang.runtime.Operators;
import lang.mlang.runtime.ResultFile;
import lang.mlang.syntax.Ast;
import lang.mlang.syntax.Ast.Application;
import lang.mlang.syntax.Ast.Assignment;
import lang.mlang.syntax.Ast.Block;
import lang.mlang.syntax.Ast.Conditional;
import lang.mlang.syntax.Ast.Func;
import lang.mlang.syntax.Ast.Infix;
import lang.mlang.syntax.Ast.Literal;
import lang.mlang.syntax.Ast.Prefix;
import lang.mlang.syntax.Ast.Return;
import lang.mlang.syntax.Ast.Variable;
import org.jspecify.annotations.Nullable;

/** Lowers a resolved MLang program to the IR. */
public final class Lowering {
  private static final Map<String, Operation> INFIX =
      Map.ofEntries(
          infix("+", "add"),
          infix("-", "subtract"),
          infix("*", "multiply"),
          infix("/", "divide"),
          infix("<", "less"),
          infix(">", "greater"),
          infix("==", "equal"),
          infix("!=", "differ"),
          infix("&&", "and"),
          infix("||", "or"),
          infix("^", "xor"));
  private static final Set<String> LOGIC = Set.of("&&", "||", "^");
  private static final Operation NEGATE = Operation.of(Operators.class, "negate");
  private static final Operation TRUTH = Operation.of(Operators.class, "isTrue");
  private static final Operation CALLABLE = Operation.of(MLangFunction.class, "callable");

  private static final Operation OPEN_RESULTS = Operation.of(ResultFile.class, "open");
  private static final Operation RECORD = Operation.of(ResultFile.class, "record");

  private final Resolution resolution;
  private final Unit unit;
  private final Label programEnd = new Label("end");
  private Label functionEnd = programEnd;

  private Lowering(Resolution resolution, Unit unit) {
    this.resolution = resolution;
    this.unit = unit;
  }

  public static Program lower(Block program, Resolution resolution, Unit unit) {
    return new Program(
        new Lowering(resolution, unit).program(program), Program.TailCalls.ALL_COUNTED, CALLABLE);
  }

  static String signature(Func function) {
    StringJoiner text = new StringJoiner(", ", "func(", ")");
    for (Name parameter : function.parameters()) {
      text.add(parameter.text());
    }
    return text.toString();
  }

  private Expr program(Block program) {
    List<Expr> steps = declarations(program);
    steps.add(writesResults() ? OPEN_RESULTS.call(program.span()) : Ir.NONE);
    for (int i = 0; i < program.statements().size(); i++) {
      steps.add(recorded(statement(program, i)));
    }
    return new Expr.Labeled(programEnd, new Expr.Block(steps));
  }

  private Expr lower(Ast node) {
    if (node instanceof Literal literal) {
      return new Expr.Const(literal.value());
    }
    if (node instanceof Variable variable) {
      return read(variable.name());
    }
    if (node instanceof Assignment assignment) {
      return assign(assignment);
    }
    if (node instanceof Block block) {
      List<Expr> steps = new ArrayList<>();
      for (int i = 0; i < block.statements().size(); i++) {
        steps.add(statement(block, i));
      }
      return steps.isEmpty() ? Ir.NIL : new Expr.Block(steps);
    }
    if (node instanceof Return exit) {
      return new Expr.Exit(
          functionEnd,
          functionEnd == programEnd ? recorded(lower(exit.value())) : lower(exit.value()));
    }
    if (node instanceof Conditional choice) {
      return new Expr.If(
          unit.condition(choice.span(), truth(choice.condition(), choice.span())),
          lower(choice.then()),
          lower(choice.otherwise()));
    }
    if (node instanceof Func function) {
      return function("an unnamed function", null, function);
    }
    if (node instanceof Application call) {
      return unit.continuedLine(call.span(), call(call));
    }
    if (node instanceof Prefix prefix) {
      Span span = prefix.operator().span();
      return prefix.operator().text().equals("-")
          ? NEGATE.call(span, lower(prefix.operand()))
          : Ir.not(truth(prefix.operand(), span));
    }
    Infix infix = (Infix) node;
    Span span = infix.operator().span();
    Operation operation = requireNonNull(INFIX.get(infix.operator().text()));
    return LOGIC.contains(infix.operator().text())
        ? operation.call(span, truth(infix.left(), span), truth(infix.right(), span))
        : operation.call(span, lower(infix.left()), lower(infix.right()));
  }

  private Expr statement(Block block, int index) {
    return unit.step(block.places().get(index), lower(block.statements().get(index)));
  }

  private Expr read(Name name) {
    Read read = readOf(name);
    Symbol last = read.last();
    Operation builtin = last == null ? null : last.meaning(Operation.class);
    Expr value =
        last == null
            ? Ir.fail(
                name.span(), "identifier not found: " + name.text(), requireNonNull(read.advice()))
            : builtin != null
                ? BuiltinClosure.value(builtin, name.span())
                : new Expr.Get(last.variable());
    for (int i = read.candidates().size() - 1; i >= 0; i--) {
      Local candidate = read.candidates().get(i);
      Var variable = candidate.symbol.variable();
      Expr isSet =
          candidate.isSet != null ? new Expr.Get(candidate.isSet) : new Expr.IsSet(variable);
      value = new Expr.If(isSet, new Expr.Get(variable), value);
    }
    return value;
  }

  private Expr assign(Assignment assignment) {
    Local local = requireNonNull(resolution.targets.get(assignment.name()));
    Var variable = local.symbol.variable();
    Expr value =
        assignment.value() instanceof Func function
            ? function(variable.name(), local.isFixed ? variable : null, function)
            : lower(assignment.value());
    return Ir.block(
        local.isFixed ? new Expr.Let(variable, value) : new Expr.Assign(variable, value),
        local.isSet == null ? Ir.SKIP : new Expr.Assign(local.isSet, Ir.TRUE),
        new Expr.Get(variable));
  }

  private Expr function(String name, @Nullable Var self, Func function) {
    Label outer = functionEnd;
    functionEnd = new Label("return");
    List<Expr> steps = declarations(function.body());
    steps.add(lower(function.body()));
    Expr body = new Expr.Labeled(functionEnd, new Expr.Block(steps));
    functionEnd = outer;
    return new Expr.Lambda(
        name,
        unit.index().variablesOf(function.parameters()),
        Type.REF,
        self,
        body,
        MLangFunction.class,
        signature(function));
  }

  private Expr call(Application call) {
    List<Expr> arguments = Ir.each(call.arguments(), this::lower);
    if (call.callee() instanceof Variable variable
        && readOf(variable.name()).candidates().isEmpty()) {
      Symbol symbol = readOf(variable.name()).last();
      Operation builtin = symbol == null ? null : symbol.meaning(Operation.class);
      if (builtin != null) {
        return BuiltinClosure.call(builtin, arguments, call.span());
      }
    }
    return Ir.call(lower(call.callee()), arguments, call.span());
  }

  /** Declares the variables that may be read before, or between, their assignments. */
  private List<Expr> declarations(Block body) {
    List<Expr> steps = new ArrayList<>();
    for (Local local : requireNonNull(resolution.locals.get(body))) {
      if (!local.isFixed && local.symbol.kind() != Symbol.Kind.PARAMETER) {
        steps.add(new Expr.Let(local.symbol.variable(), null));
      }
      if (local.isSet != null) {
        steps.add(new Expr.Let(local.isSet, Ir.FALSE));
      }
    }
    return steps;
  }

  private Expr recorded(Expr value) {
    return writesResults() ? RECORD.call(unit.source().span(0, 0), value) : value;
  }

  private boolean writesResults() {
    return !unit.host().arguments().isEmpty();
  }

  private Expr truth(Ast node, Span span) {
    Expr value = lower(node);
    boolean isBoolean =
        value instanceof Expr.Invoke invoke
            && invoke.operation().general().getReturnType() == boolean.class;
    return isBoolean ? value : TRUTH.call(span, value);
  }

  private Read readOf(Name name) {
    return requireNonNull(resolution.reads.get(name));
  }

  private static Map.Entry<String, Operation> infix(String operator, String method) {
    return Map.entry(operator, Operation.of(Operators.class, method));
  }
}
