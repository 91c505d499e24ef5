package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.foreign.CallStub;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.runtime.FunctionIr;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Program;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** The definitions of a file that has run, as symbols for a program in another dialect. */
final class ImportLinker {
  private final Session guest;
  private final Marshaller from;
  private final Marshaller to;
  private final boolean takesTurns;
  private final List<Expr> shortcuts = new ArrayList<>();
  private @Nullable FunctionIr rules;

  ImportLinker(Session guest, Dialect user) {
    this.guest = guest;
    this.from = new Marshaller(guest.dialect(), () -> Supplier::get);
    this.to = new Marshaller(user, () -> Supplier::get);
    this.takesTurns = user.isConcurrent();
  }

  Map<String, Symbol> of(Collection<Symbol> definitions) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    for (Symbol definition : definitions) {
      if (definition.kind() != Symbol.Kind.TYPE) {
        offered.put(definition.name(), offer(definition));
      }
    }
    if (rules != null) {
      Host host = guest.context().host().with(Host.Trait.SETTLED);
      Program program = rules.program(new Block(shortcuts));
      guest.run(
          Threads.onDeepStack(
              () -> Compiler.compile(program, guest.dialect().id(), Site.NOWHERE.source(), host)));
    }
    return offered;
  }

  private Symbol offer(Symbol definition) {
    String name = definition.name();
    Object own = Cell.get(cellOf(definition));
    try {
      Object value = to.in(from.exported(from.javaForm(definition, own)), name);
      Symbol symbol = to.presentation().symbolFor(name, value);
      Cell.set(cellOf(symbol), value);
      FunctionIr origin = FunctionIr.of(own.getClass());
      if (origin != null
          && value instanceof ForeignFunction slow
          && !takesTurns
          && from.presentation().takesNumbers((Closure) own)) {
        rules = origin;
        shortcuts.add(
            new Assign(symbol.variable(), new CallStub(from, to, slow).to(definition.variable())));
      }
      return symbol;
    } catch (Marshaller.Refusal refusal) {
      return refused(name, name + " is " + refusal.getMessage());
    }
  }

  /** A value that cannot cross is an error only for a program that uses it. */
  private Symbol refused(String name, String reason) {
    Symbol symbol =
        to.presentation()
            .symbolFor(name, requireNonNullElse(to.presentation().fromJava(0L), Nil.NIL));
    cellOf(symbol)
        .back(
            new Cell.Backing() {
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

  private static Cell cellOf(Symbol symbol) {
    return requireNonNull(symbol.variable().cell());
  }
}
