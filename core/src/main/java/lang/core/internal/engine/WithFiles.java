package lang.core.internal.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.ir.Children;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.ForeignTarget;
import lang.core.internal.runtime.HostBuilder;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Var;
import lang.core.runtime.Context;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * The files that {@code --with} names, each in its own dialect, and what they offer a program. Each
 * file runs once, in a session of its own, before the program is compiled.
 */
public final class WithFiles {
  public static final WithFiles NONE = new WithFiles(List.of());

  private final List<Analysis> files;

  private WithFiles(List<Analysis> files) {
    this.files = files;
  }

  /** The files of a program: those that the command names, or else those of its {@code #!} line. */
  public static WithFiles of(Source program, List<String> ofCommand, Dialects dialects, Host host) {
    return of(program, ofCommand, dialects, host, ImportMap.NONE);
  }

  /** The same, where the files' own imports may be mapped, as they are in a package. */
  static WithFiles of(
      Source program, List<String> ofCommand, Dialects dialects, Host host, ImportMap imports) {
    List<Analysis> files = new ArrayList<>();
    for (Shebang.Entry entry : Shebang.withFiles(program, ofCommand, host)) {
      try {
        if (entry.place() != null && !host.has(Host.Trait.FILES)) {
          throw new UsageError(
              "cannot read " + entry.operand() + ": the program may not use files", null);
        }
        files.add(requireFunctions(read(entry.operand(), dialects, host, imports)));
      } catch (UsageError unusable) {
        throw new StaticErrors(List.of(entry.error(unusable)));
      }
    }
    return of(files);
  }

  /** Reads and checks the files, and runs nothing. */
  public static WithFiles of(List<String> names, Dialects dialects, Host host) {
    List<Analysis> files = new ArrayList<>();
    for (String name : names) {
      files.add(read(name, dialects, host, ImportMap.NONE));
    }
    return of(files);
  }

  public static WithFiles of(List<Analysis> files) {
    for (Analysis file : files) {
      requireFunctions(file).checked();
    }
    return new WithFiles(files);
  }

  /** Yields the file, unless its dialect has nothing to offer. */
  public static Analysis requireFunctions(Analysis file) {
    if (!file.dialect().presentation().hasFunctions()) {
      throw new UsageError(
          file.source().name()
              + " has nothing to offer: "
              + file.dialect().name()
              + " has no functions",
          "run it as the program, and give the other files with --with");
    }
    return file;
  }

  private static Analysis read(String name, Dialects dialects, Host host, ImportMap imports) {
    return Analysis.detecting(
        dialects,
        null,
        Launch.read(name, dialects, host),
        host,
        CompileOptions.DEFAULT.with(imports),
        NONE);
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** Globals that import the names on offer, as far as their types are known without a run. */
  Namespace preview(Dialect user) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    for (Analysis file : files) {
      offered.putAll(preview(file, user));
    }
    return MapNamespace.ofProgram().importing(offered);
  }

  /** What one file offers a program of this dialect. The file must have no errors. */
  static Map<String, Symbol> preview(Analysis file, Dialect user) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    Source source = file.source();
    Analysis entry =
        Analysis.of(
            file.dialect(),
            source,
            file.unit().host(),
            CompileOptions.DEFAULT.with(file.unit().state().dependencies.importMap()),
            MapNamespace.ofEntries());
    Map<Var, Lambda> functions = new HashMap<>();
    GlobalUses uses =
        DeepStacks.compile(
            source.length(),
            () -> {
              Expr body = entry.checked().lowering().get().body();
              findFunctions(body, functions);
              return GlobalUses.of(body);
            });
    for (Symbol symbol : entry.topLevel()) {
      Var variable = symbol.variable();
      boolean isDefined = uses.declared().contains(variable) || uses.assigned().contains(variable);
      if (file.dialect() == user && (isDefined || symbol.kind() == Symbol.Kind.TYPE)) {
        offered.put(symbol.name(), symbol);
      } else if (isDefined && symbol.kind() != Symbol.Kind.TYPE) {
        offered.put(
            symbol.name(),
            user.presentation().symbolFor(symbol.name(), sample(symbol, functions.get(variable))));
      }
    }
    return spellable(offered, user);
  }

  /** Runs the files in order, and yields what they offer the program of {@code main}. */
  public Map<String, Symbol> run(Session main) {
    Map<String, Symbol> offered = new LinkedHashMap<>();
    Set<Object> done = new HashSet<>();
    for (Analysis file : files) {
      Path path = file.source().path();
      if (path != null && !done.add(ImportMap.identity(path))) {
        continue;
      }
      Context shared = main.context();
      Host host =
          new HostBuilder(shared.host())
              .invoked(Map.of(), List.of())
              .with(Host.Trait.LIBRARY)
              .build();
      MapNamespace globals = MapNamespace.ofEntries();
      Session library =
          new Session(
              file.dialect(),
              main.options(),
              globals,
              host,
              shared.program(),
              main.runner(),
              shared);
      if (file.dialect() == main.dialect()) {
        library.shareServicesOf(main);
      }
      library.execute(file.source());
      globals.seal();
      offered.putAll(
          new ImportLinker(library, main)
              .link(spellable(globals.definitions(), main.dialect()).values()));
    }
    return offered;
  }

  /**
   * A value that shows a dialect only whether the symbol is a function, and of how many parameters.
   */
  private static Object sample(Symbol symbol, @Nullable Lambda function) {
    return function == null
        ? Nil.NONE
        : new ForeignFunction(
            new ForeignTarget(
                symbol.name(),
                Collections.nCopies(function.parameters().size(), Object.class),
                Object.class,
                function.tag(),
                symbol,
                arguments -> Nil.NIL));
  }

  private static void findFunctions(Expr expr, Map<Var, Lambda> functions) {
    List<Expr> parts = expr instanceof Lambda ? List.of() : Children.of(expr);
    Var variable =
        expr instanceof Let let
            ? let.variable()
            : expr instanceof Assign assign ? assign.variable() : null;
    if (variable != null && !parts.isEmpty() && valueOf(parts.get(0)) instanceof Lambda function) {
      functions.put(variable, function);
    }
    parts.forEach(part -> findFunctions(part, functions));
  }

  private static Expr valueOf(Expr expr) {
    return expr instanceof Expr.Block block && !block.steps().isEmpty()
        ? valueOf(block.steps().get(block.steps().size() - 1))
        : expr;
  }

  private static Map<String, Symbol> spellable(Map<String, Symbol> symbols, Dialect user) {
    Map<String, Symbol> kept = new LinkedHashMap<>(symbols);
    kept.keySet().removeIf(name -> !user.syntax().isName(name));
    return kept;
  }
}
