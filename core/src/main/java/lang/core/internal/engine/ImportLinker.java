package lang.core.internal.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Presentation;
import lang.core.internal.foreign.Boundary;
import lang.core.internal.foreign.CallStub;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.runtime.CellBacking;
import lang.core.internal.runtime.FunctionIr;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Turns the definitions of a {@code --with} file that has run into symbols for the main program.
 * Each symbol has a variable of its own, with the value that the definition had when the file
 * ended.
 */
final class ImportLinker {
  private final Session library;
  private final boolean isSameDialect;
  private final boolean makesStubs;
  private final Marshaller callee;
  private final Marshaller caller;

  /** Assignments of call stubs to the symbols' variables. They are compiled together. */
  private final List<Expr> stubs = new ArrayList<>();

  /** Any function that has a stub. The stubs are compiled with its settings for calls. */
  private @Nullable FunctionIr libraryIr;

  ImportLinker(Session library, Session main) {
    this.library = library;
    this.isSameDialect = library.dialect() == main.dialect();
    // A concurrent dialect's calls must take turns, which only the general way does.
    this.makesStubs =
        main.options().limits().caches.hasCallStubs() && !main.dialect().isConcurrent();
    this.callee = new Marshaller(library.dialect(), library.context(), Boundary.NONE);
    this.caller = new Marshaller(main.dialect(), main.context(), Boundary.NONE);
  }

  Map<String, Symbol> link(Collection<Symbol> definitions) {
    Map<String, Symbol> imports = new LinkedHashMap<>();
    for (Symbol definition : definitions) {
      if (definition.kind() != Symbol.Kind.TYPE) {
        imports.put(definition.name(), isSameDialect ? copied(definition) : marshalled(definition));
      } else if (isSameDialect) {
        imports.put(definition.name(), definition);
      }
    }
    if (libraryIr != null) {
      library.runIr(libraryIr.program(new Expr.Block(stubs)), Site.NOWHERE.source());
    }
    return imports;
  }

  private static Symbol copied(Symbol definition) {
    Symbol copy = Symbols.withNewVariable(definition);
    Cell.set(Symbols.cellOf(copy), Cell.get(Symbols.cellOf(definition)));
    return copy;
  }

  private Symbol marshalled(Symbol definition) {
    String name = definition.name();
    Object own = Cell.get(Symbols.cellOf(definition));
    try {
      Object value = caller.fromJava(callee.wrapClosures(callee.javaForm(definition, own)), name);
      Symbol symbol = caller.presentation().symbolFor(name, value);
      Cell.set(Symbols.cellOf(symbol), value);
      FunctionIr ir = FunctionIr.of(own);
      if (makesStubs
          && ir != null
          && value instanceof ForeignFunction general
          && callee.presentation().takesNumbers((Closure) own)) {
        libraryIr = ir;
        stubs.add(
            new Expr.Assign(
                symbol.variable(),
                CallStub.of(general, caller, callee, copied(definition).variable())));
      }
      return symbol;
    } catch (Marshaller.Refusal refusal) {
      return refused(name, name + " is " + refusal.getMessage());
    }
  }

  /** A value that cannot cross is an error only for a program that uses it. */
  private Symbol refused(String name, String reason) {
    Presentation presentation = caller.presentation();
    Symbol symbol =
        presentation.symbolFor(name, requireNonNullElse(presentation.fromJava(0L), Nil.NIL));
    Symbols.cellOf(symbol)
        .back(
            new CellBacking() {
              @Override
              public @Nullable Object load() {
                return null;
              }

              @Override
              public String absence() {
                return reason;
              }
            });
    return symbol;
  }
}
