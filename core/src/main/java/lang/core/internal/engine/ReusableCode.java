package lang.core.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.frontend.GlobalsView;
import lang.core.internal.frontend.Linkage;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.ir.GlobalsToParameters;
import lang.core.internal.runtime.DeepStacks;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A source, compiled so that it can run many times and against many namespaces. It is a function of
 * its globals' cells (see {@link GlobalsToParameters}), and does not speculate on what they hold.
 * It fits wherever the dialect's analysis would get the same answers to its look-ups: the same
 * kinds, types and constants.
 */
final class ReusableCode {
  /**
   * One look-up of the analysis. {@code model} has the kind and type that it found, and is null if
   * it found nothing. A dialect may fold constants, so the value of one counts too.
   */
  private record Guard(String name, @Nullable Symbol model, @Nullable Object constant) {
    static Guard of(String name, @Nullable Symbol found) {
      return found == null
          ? new Guard(name, null, null)
          : new Guard(name, Symbols.withNewVariable(found), constantOf(found));
    }

    boolean admits(@Nullable Symbol found) {
      if (model == null || found == null) {
        return model == null && found == null;
      }
      return model.kind() == found.kind()
          && Symbols.haveSameType(model, found)
          && Objects.equals(constant, constantOf(found));
    }

    private static @Nullable Object constantOf(Symbol symbol) {
      Cell cell = Symbols.cellOf(symbol);
      return symbol.kind() == Symbol.Kind.CONSTANT
              && Cell.isSet(cell)
              && Marshaller.isScalar(Cell.get(cell))
          ? Cell.get(cell)
          : null;
    }
  }

  /**
   * A cell that the function takes. It belongs to the symbol at this {@code index} of a linkage,
   * counting those that are used and then the definitions; or else to a variable that the code
   * reaches without naming it.
   */
  private record Parameter(
      int index, @Nullable Var unnamed, boolean isUsedByFunctions, boolean isAssignedByFunctions) {}

  private final List<Guard> guards = new ArrayList<>();
  private final List<String> reserved;
  private final List<Symbol> definitions = new ArrayList<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private final Closure function;
  private final boolean hasFunctionsThatUseGlobals;
  private boolean canBeReused;

  ReusableCode(Session session, Analysis analysis) {
    Source source = analysis.source();
    Program program = session.lower(analysis);
    GlobalUses uses = session.usesOf(program, source);
    GlobalsToParameters.Result converted =
        DeepStacks.compile(source.length(), () -> GlobalsToParameters.convert(program));
    function = (Closure) session.with(MapNamespace.ofProgram()).runIr(converted.program(), source);

    GlobalsView lookUps = analysis.unit().state().globals;
    lookUps.found.forEach((name, found) -> guards.add(Guard.of(name, found)));
    reserved = List.copyOf(lookUps.reserved.keySet());
    Linkage linkage = analysis.linkage(uses);
    linkage.definitions().forEach(symbol -> definitions.add(Symbols.withNewVariable(symbol)));
    canBeReused =
        !converted.holdsCells()
            && !lookUps.wasEnumerated()
            && analysis.unit().state().dependencies.isEmpty()
            && reanalysisGivesSameTypes(session, source);

    hasFunctionsThatUseGlobals = !uses.usedByFunctions().isEmpty();
    Map<Var, Integer> indexes = new HashMap<>();
    for (int i = 0; i < linkage.used().size() + definitions.size(); i++) {
      indexes.put(symbolAt(i, linkage.used(), linkage.definitions()).variable(), i);
    }
    for (Var free : converted.freeVariables()) {
      Integer index = indexes.get(free);
      parameters.add(
          new Parameter(
              index == null ? -1 : index,
              index == null ? free : null,
              uses.usedByFunctions().contains(free),
              uses.assignedByFunctions().contains(free)));
      // Only a symbol can be given a new variable for each run.
      canBeReused &= index != null || !uses.declared().contains(free);
    }
  }

  /** If not, the code is right only for the analysis that it was made from. */
  boolean canBeReused() {
    return canBeReused;
  }

  /** Runs the code and yields its value, or else null if it does not fit these globals. */
  @Nullable Object tryRun(Namespace globals) {
    List<Symbol> used = new ArrayList<>(guards.size() + reserved.size());
    for (Guard guard : guards) {
      Symbol found = globals.find(guard.name());
      if (!guard.admits(found)) {
        return null;
      }
      if (found != null) {
        used.add(found);
      }
    }
    int named = used.size();
    for (String name : reserved) {
      used.add(reserve(globals, name, used.subList(0, named)));
    }
    List<Symbol> defined = new ArrayList<>(definitions.size());
    for (Symbol model : definitions) {
      defined.add(Symbols.withNewVariable(model));
    }
    return run(globals, used, defined);
  }

  /** Runs the code with the symbols of the analysis that it was made from. */
  Object run(Namespace globals, Analysis analysis) {
    Linkage own = analysis.linkage(GlobalUses.NONE);
    return run(globals, own.used(), own.definitions());
  }

  private Object run(Namespace globals, List<Symbol> used, List<Symbol> defined) {
    Linkage linkage =
        hasFunctionsThatUseGlobals
            ? new Linkage(used, defined, new ArrayList<>(), new ArrayList<>())
            : new Linkage(used, defined, List.of(), List.of());
    Object[] cells = new Object[parameters.size()];
    for (int i = 0; i < cells.length; i++) {
      Parameter parameter = parameters.get(i);
      Var variable =
          parameter.unnamed() != null
              ? parameter.unnamed()
              : symbolAt(parameter.index(), used, defined).variable();
      cells[i] = globals.cellOf(variable);
      if (parameter.isUsedByFunctions()) {
        linkage.usedByFunctions().add(variable);
      }
      if (parameter.isAssignedByFunctions()) {
        linkage.assignedByFunctions().add(variable);
      }
    }
    globals.begin(linkage);
    try {
      return Closure.finish(function.call1(0, cells));
    } finally {
      globals.end(linkage);
    }
  }

  /**
   * Whether analysing the source again gives its definitions equal types. A type that is new each
   * time, such as a structure, is tied to the variables of one analysis.
   */
  private boolean reanalysisGivesSameTypes(Session session, Source source) {
    List<Symbol> again =
        definitions.isEmpty() ? List.of() : session.analyse(source).unit().state().definitions;
    return again.size() == definitions.size()
        && IntStream.range(0, definitions.size())
            .allMatch(i -> Symbols.haveSameType(definitions.get(i), again.get(i)));
  }

  private static Symbol reserve(Namespace globals, String name, List<Symbol> found) {
    for (Symbol symbol : found) {
      if (symbol.name().equals(name)) {
        return symbol;
      }
    }
    return GlobalsView.reserve(globals, name);
  }

  private static Symbol symbolAt(int index, List<Symbol> used, List<Symbol> defined) {
    return index < used.size() ? used.get(index) : defined.get(index - used.size());
  }
}
