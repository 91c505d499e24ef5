package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.compiler.emit.Executable;
import lang.core.ir.Program;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.syntax.Grammar;
import org.jspecify.annotations.Nullable;

/** A source after a dialect's front end. {@code translation} is null if the front end gave up. */
public record Analysis(Dialect dialect, Unit unit, @Nullable Translation translation) {
  /** An entry may compile earlier functions again, as if its source were this much longer. */
  public static final int ADOPTED_LENGTH = 1 << 14;

  /** {@code globals} holds what earlier entries defined, and is null for a whole program. */
  public static Analysis of(
      Dialect dialect, Source source, Host host, @Nullable Map<String, Symbol> globals) {
    return of(dialect, source, host, globals, Map.of());
  }

  /** {@code offered} holds what other files offer the source. */
  public static Analysis of(
      Dialect dialect,
      Source source,
      Host host,
      @Nullable Map<String, Symbol> globals,
      Map<String, Symbol> offered) {
    return Threads.compile(
        source.length(),
        () -> {
          Unit unit = new Unit(source, dialect, host, globals, offered);
          try {
            return new Analysis(dialect, unit, dialect.translate(unit));
          } catch (Unit.Abandoned abandoned) {
            return new Analysis(dialect, unit, null);
          } catch (StackOverflowError overflow) {
            unit.abandon(Grammar.tooDeep(source.span(0, 0)));
            return new Analysis(dialect, unit, null);
          }
        });
  }

  /**
   * Analyses a program as the dialect {@code id}, or else as the one that its name and text point
   * to.
   */
  public static Analysis detecting(
      Dialects dialects, @Nullable String id, Source source, Host host) {
    return detecting(dialects, id, source, host, dialect -> Map.of());
  }

  /** {@code offers} gives what other files would offer a program in each dialect. */
  public static Analysis detecting(
      Dialects dialects,
      @Nullable String id,
      Source source,
      Host host,
      Function<Dialect, Map<String, Symbol>> offers) {
    List<Dialect> candidates =
        id != null ? List.of(dialects.get(id)) : dialects.forFile(source.name());
    if (candidates.isEmpty()) {
      throw new UsageError(
          "cannot tell the language of " + source.name(),
          "the known extensions are "
              + String.join(", ", dialects.extensions())
              + "; or choose with --lang");
    }
    if (candidates.size() == 1) {
      return of(candidates.get(0), source, host, null, offers.apply(candidates.get(0)));
    }
    Map<Dialect, Integer> scores = new HashMap<>();
    for (Dialect candidate : candidates) {
      scores.put(candidate, -candidate.resemblance(source));
    }
    candidates.sort(
        (a, b) -> Integer.compare(scores.getOrDefault(a, 0), scores.getOrDefault(b, 0)));
    Analysis closest = null;
    for (Dialect candidate : candidates) {
      Analysis analysis = of(candidate, source, host, null, offers.apply(candidate));
      if (!analysis.unit.hasErrors()) {
        return analysis;
      }
      closest = closest == null ? analysis : closest;
    }
    Dialect guess = requireNonNull(closest).dialect;
    closest
        .errors()
        .get(0)
        .note(
            "read as "
                + guess.name()
                + " ("
                + guess.id()
                + "); if that is wrong, choose with --lang");
    return closest;
  }

  public List<Diagnostic> errors() {
    return unit.diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  /** Whether more text could mend every error. */
  public boolean isUnfinished() {
    return unit.hasErrors() && errors().stream().allMatch(Diagnostic::isUnfinished);
  }

  /** The translation of a source that has no errors; otherwise the errors are thrown. */
  public Translation checked() {
    if (translation == null || unit.hasErrors()) {
      throw new StaticErrors(errors());
    }
    return translation;
  }

  /**
   * Takes two steps, so that the syntax tree of a large source can be collected before the second.
   */
  public Executable compile() {
    return compile(List.of());
  }

  Executable compile(List<Observer> observers) {
    Source source = unit.source();
    Host host = unit.host();
    String id = dialect.id();
    Program program = Threads.compile(source.length(), () -> lowered(observers));
    return Threads.compile(
        source.length() + (unit.isInteractive() ? ADOPTED_LENGTH : 0),
        () -> Compiler.compile(program, id, source, host));
  }

  private Program lowered(List<Observer> observers) {
    Program program = checked().lowering().get();
    for (Observer observer : observers) {
      program = observer.instrument(program, this);
    }
    return program;
  }
}
