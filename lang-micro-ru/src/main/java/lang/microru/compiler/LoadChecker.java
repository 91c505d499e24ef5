package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lang.core.Dependency;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.SearchPath;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.Symbol.Kind;
import lang.microru.runtime.LoadPath;
import lang.microru.runtime.Loader;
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
 * Tells the tools what a file yields and which files it loads, and checks the types that it gives
 * to those. A run does none of this: its files are the business of {@link FileLinker} and the
 * loader.
 */
public final class LoadChecker {
  private final Unit unit;

  /** The definition of each name that a {@code let} declares. */
  private final Map<Symbol, Let> bindings = new HashMap<>();

  /** Each {@code load}, and whether it stands inside a function, in the order of the text. */
  private final List<Load> loads = new ArrayList<>();

  /** The names that are cast or given to a program's function, for which they need no type. */
  private final Set<Symbol> passedOn = new HashSet<>();

  private final List<Typed> typed = new ArrayList<>();

  /** What each {@code load} of a literal yields, by its place, once that has been asked. */
  private final Map<Span, Loaded> loaded = new HashMap<>();

  /** The search paths for bundled names and for others. Making one may read a {@code .env} file. */
  private final Map<Boolean, SearchPath> paths = new HashMap<>();

  private record Load(Call call, boolean isInFunction) {}

  /**
   * A {@code let} or a cast, which states a type for its body. A message calls it by {@code label}.
   */
  private record Typed(
      @Nullable Name name, String label, Span place, Arities type, List<Ast> body) {}

  /** {@code dependency} has no file if the function is a bundled one. */
  private record Loaded(Dependency dependency, @Nullable Symbol value) {}

  private LoadChecker(Unit unit) {
    this.unit = unit;
  }

  public static void check(List<Ast> program, Unit unit) {
    LoadChecker checker = new LoadChecker(unit);
    program.forEach(entity -> checker.collect(entity, false));
    // The value comes first, so that files that load each other see each other's.
    if (!program.isEmpty() && !unit.hasBrokenSyntax()) {
      Optional.ofNullable(checker.valueOf(last(program))).ifPresent(unit::exportValue);
    }
    checker.loads.forEach(checker::follow);
    checker.typed.forEach(checker::link);
  }

  private void collect(Ast entity, boolean isInFunction) {
    List<Ast> parts = List.of();
    if (entity instanceof Fn fn) {
      parts = fn.body();
    } else if (entity instanceof Let let) {
      parts = let.body();
      typed.add(
          let.name() == null
              ? new Typed(null, "let", let.span(), let.type(), parts)
              : new Typed(let.name(), let.name().text(), let.name().span(), let.type(), parts));
      if (let.name() != null) {
        bindings.put(unit.index().symbolOf(let.name()), let);
      }
    } else if (entity instanceof Cast cast) {
      parts = cast.body();
      typed.add(new Typed(null, "as(...)", cast.span(), cast.type(), parts));
    } else if (entity instanceof Call call) {
      parts = call.arguments();
      if (call.callee() != null) {
        collect(call.callee(), isInFunction);
      } else if (isLoad(call)) {
        loads.add(new Load(call, isInFunction));
      }
    }
    boolean passesOn =
        entity instanceof Cast
            || (entity instanceof Call
                && !unit.hasErrors()
                && BuiltinFacts.called(entity, unit).isEmpty());
    for (Ast part : parts) {
      if (passesOn && part instanceof Identifier it && unit.index().find(it.name()) != null) {
        passedOn.add(unit.index().symbolOf(it.name()));
      }
      collect(part, isInFunction || entity instanceof Fn);
    }
  }

  private void follow(Load load) {
    Loaded file = load(load.call());
    if (file == null) {
      unit.needUnknown(load.call().span());
    } else if (load.isInFunction()) {
      file.dependency().allowCycles();
    }
  }

  /** Null if the file's name is computed. */
  private @Nullable Loaded load(Call call) {
    if (!(call.arguments().get(0) instanceof Literal literal
        && literal.value() instanceof String name)) {
      return null;
    }
    if (!loaded.containsKey(call.span())) {

      Operation inLibrary = Loader.bundled(name);
      SearchPath path =
          paths.computeIfAbsent(inLibrary != null, isBundled -> LoadPath.of(unit, isBundled));
      Dependency dependency = unit.need(call.span(), name, path);
      Operation bundled = dependency.source() == null ? inLibrary : null;
      Symbol value = dependency.value();
      if (bundled == null) {
        dependency.reportIfMissing(Diagnostic.Severity.WARNING);
      } else {
        value = new Symbol(name, Kind.BUILTIN, null, new Var(name), bundled);
        unit.index()
            .explain(
                literal.span(), () -> "`" + bundled.signature(name) + "`\n\n" + bundled.help());
      }
      loaded.put(call.span(), new Loaded(dependency, value));
    }
    return loaded.get(call.span());
  }

  /**
   * If the body ends with a {@code load}, its name stands for that file's value, whose type it must
   * have.
   */
  private void link(Typed entity) {
    if (!entity.body().isEmpty() && last(entity.body()) instanceof Call call) {
      Loaded file = loaded.get(call.span());
      Symbol value = file == null ? null : file.value();
      if (value != null && entity.name() != null) {
        unit.index().alias(unit.index().symbolOf(entity.name()), value);
      }
      if (value != null && value.meaning(Object.class) != null) {
        compare(entity, value, call.arguments().get(0).span().text());
      }
    }
  }

  private void compare(Typed entity, Symbol value, String file) {
    Arities stated = entity.type();
    Arities actual = CallFinder.typeOf(value);
    // A bundled function cannot declare its result's type, so a program may add that.
    boolean addsResult =
        !actual.isPlain() && Collections.indexOfSubList(stated.counts(), actual.counts()) == 0;
    if (!stated.equals(actual) && !(addsResult && value.meaning(Operation.class) != null)) {
      String has = stated.isPlain() ? "no arity" : stated.toString();
      String yields = actual.isPlain() ? "no function" : "a function of " + actual;
      String type = actual.spelling();
      Diagnostic warning =
          unit.warning(
                  entity.place(),
                  Words.quote(entity.label())
                      + " has "
                      + has
                      + ", but "
                      + file
                      + " yields "
                      + yields)
              .help(
                  "write `"
                      + entity.label()
                      + type
                      + "`"
                      + (addsResult
                          ? ", or give the function's result its type in that file"
                          : ""));
      if (stated.isPlain() && entity.name() != null) {
        warning.fix(entity.place().after(), type);
        if (passedOn.contains(unit.index().symbolOf(entity.name()))) {
          warning.minor();
        }
      }
    }
  }

  /**
   * A symbol for what an entity yields. Its meaning is the value's type, or null if only a run can
   * tell that.
   */
  private @Nullable Symbol valueOf(Ast entity) {
    if (entity instanceof Fn fn && !fn.type().isPlain()) {
      return fn.name() != null
          ? unit.index().symbolOf(fn.name())
          : unnamed(Kind.FUNCTION, fn, "fn".length(), fn.type());
    }
    if (entity instanceof Call call && isLoad(call)) {
      Loaded file = load(call);
      return file == null ? null : file.value();
    }
    if (entity instanceof Identifier it && bindings.containsKey(unit.index().find(it.name()))) {
      return valueOf(requireNonNull(bindings.get(unit.index().symbolOf(it.name()))));
    }
    if (entity instanceof Let let && !let.body().isEmpty()) {
      Symbol inner = valueOf(last(let.body()));
      // Where the body does not tell its type, the one that the let states is taken on trust.
      boolean isUnknown = inner == null || inner.meaning(Object.class) == null;
      return isUnknown && let.name() != null && !let.type().isPlain()
          ? unit.index().symbolOf(let.name())
          : inner;
    }
    if (entity instanceof Cast cast && !cast.body().isEmpty()) {
      return valueOf(last(cast.body()));
    }
    return unnamed(Kind.CONSTANT, entity, 0, entity instanceof Literal ? Arities.PLAIN : null);
  }

  private boolean isLoad(Call call) {
    Symbol callee = call.name() == null ? null : unit.index().find(call.name());
    return callee != null
        && callee.kind() == Kind.BUILTIN
        && callee.name().equals("load")
        && !call.arguments().isEmpty();
  }

  /** Its declaration is the first {@code length} characters of the entity. */
  private static Symbol unnamed(Kind kind, Ast entity, int length, @Nullable Arities type) {
    Span span = entity.span();
    return new Symbol(
        "", kind, span.source().span(span.start(), span.start() + length), new Var(""), type);
  }

  private static Ast last(List<Ast> body) {
    return body.get(body.size() - 1);
  }
}
