package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Dialect;
import lang.core.internal.ir.Children;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;

/** The files that {@code --with} names, each in its own dialect, and what they offer a program. */
public final class WithFiles {
  public static final WithFiles NONE = new WithFiles(List.of());

  private final List<Analysis> files;

  private WithFiles(List<Analysis> files) {
    this.files = files;
  }

  /** Reads and checks the files, and runs nothing. */
  public static WithFiles of(List<String> names, Dialects dialects, Host host) {
    List<Analysis> files = new ArrayList<>();
    for (String name : names) {
      files.add(Analysis.detecting(dialects, null, Launch.read(name, dialects, host), host));
    }
    return of(files);
  }

  public static WithFiles of(List<Analysis> files) {
    for (Analysis file : files) {
      if (!file.dialect().presentation().hasFunctions()) {
        throw new UsageError(
            file.unit().source().name()
                + " has nothing to offer: "
                + file.dialect().name()
                + " has no functions",
            "run it as the program, and give the other files with --with");
      }
      file.checked();
    }
    return new WithFiles(files);
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** The names on offer, as far as they are known without a run. */
  public Map<String, Symbol> outline(Dialect user) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    for (Analysis file : files) {
      Source source = file.unit().source();
      Analysis entry = Analysis.of(file.dialect(), source, file.unit().host(), Map.of());
      Map<Var, Integer> arities = new HashMap<>();
      Threads.compile(
          source.length(), () -> findFunctions(entry.checked().lowering().get().body(), arities));
      for (Symbol symbol : entry.unit().exports()) {
        Integer arity = arities.get(symbol.variable());
        Object sample =
            arity == null
                ? Nil.NONE
                : new ForeignFunction(
                    symbol.name(),
                    Collections.nCopies(arity, Object.class),
                    Object.class,
                    symbol,
                    file,
                    arguments -> Nil.NIL);
        offered.put(
            symbol.name(),
            file.dialect() == user ? symbol : user.presentation().symbolFor(symbol.name(), sample));
      }
    }
    return spellable(offered, user);
  }

  /** Runs the files in order, and yields what they offer the program of {@code main}. */
  public Map<String, Symbol> run(Session main) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    for (Analysis file : files) {
      Host own = main.context().host();
      // Streams of its own identity keep the compiler from taking its functions for the program's.
      Host host =
          own.with(new Host.Streams(own.streams().in(), own.streams().out(), own.streams().err()))
              .invoked(Map.of(), List.of(), own.sourceExtensions())
              .with(Host.Trait.LIBRARY);
      Session guest = new Session(file.dialect(), host, main);
      Map<String, Symbol> defined = new LinkedHashMap<>();
      Analysis entry = Analysis.of(file.dialect(), file.unit().source(), host, defined);
      guest.runEntry(entry.unit(), guest.compile(entry), defined);
      defined.values().removeIf(symbol -> !Cell.isSet(requireNonNull(symbol.variable().cell())));
      offered.putAll(
          file.dialect() == main.dialect()
              ? defined
              : new ImportLinker(guest, main.dialect())
                  .of(spellable(defined, main.dialect()).values()));
    }
    return offered;
  }

  private static Map<Var, Integer> findFunctions(Expr expr, Map<Var, Integer> arities) {
    List<Expr> parts = expr instanceof Lambda ? List.of() : Children.of(expr);
    Var variable =
        expr instanceof Let let
            ? let.variable()
            : expr instanceof Assign assign ? assign.variable() : null;
    if (variable != null && !parts.isEmpty() && parts.get(0) instanceof Lambda function) {
      arities.put(variable, function.parameters().size());
    }
    parts.forEach(part -> findFunctions(part, arities));
    return arities;
  }

  private static Map<String, Symbol> spellable(Map<String, Symbol> symbols, Dialect user) {
    symbols.keySet().removeIf(name -> !user.grammar().isName(name));
    return symbols;
  }
}
