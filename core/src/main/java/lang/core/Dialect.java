package lang.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import lang.core.builtin.Library;
import lang.core.runtime.Context;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.syntax.Grammar;
import lang.core.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/** A language, found through {@link java.util.ServiceLoader}. Instances hold no state of a run. */
public abstract class Dialect {
  private final String id;
  private final String name;
  private final List<String> extensions;
  private @Nullable Library library;

  /**
   * Keep the constructor light: every command makes every dialect.
   *
   * @param id the name for {@code --lang}, such as {@code calc}
   * @param name the name for people
   * @param extensions those of its files, in lower case and with the dot
   */
  protected Dialect(String id, String name, String... extensions) {
    this.id = requireNonNull(id);
    this.name = requireNonNull(name);
    this.extensions = List.of(extensions);
  }

  /** The name for {@code --lang}. */
  public final String id() {
    return id;
  }

  /** The name for people. */
  public final String name() {
    return name;
  }

  /** The extensions of its files, with the dot. */
  public final List<String> extensions() {
    return extensions;
  }

  /** The built-ins, made on first use. */
  public final synchronized Library library() {
    library = library != null ? library : builtins();
    return library;
  }

  /**
   * The ANTLR lexer and parser. A dialect that parses by hand overrides {@link #syntax} instead.
   */
  public Grammar<?, ?> grammar() {
    throw new UsageError(
        name + " does not tell the tools of its tokens",
        "its plug-in must override Dialect.syntax() or Dialect.grammar()");
  }

  /** What highlighting, completion, the formatter and the REPL know of the language's text. */
  public Syntax syntax() {
    return grammar();
  }

  /** Makes the library. It is asked once, and only when the dialect is used. */
  protected abstract Library builtins();

  /** Parses and checks the unit's source, reporting to the unit. Runs none of the program. */
  public abstract Translation translate(Unit unit);

  /** How the dialect's values look from outside. */
  public Presentation presentation() {
    return new Presentation() {};
  }

  /** Options of {@code lang run} that belong to this dialect. */
  public List<Flag> flags() {
    return List.of();
  }

  /** The stage that the given flags ask to see in place of a run, if any. */
  public Optional<String> stageToShow(Map<String, String> flags) {
    return Optional.empty();
  }

  /** The file to run when the program is a folder, if the dialect has such programs. */
  public Optional<String> mainFile() {
    return Optional.empty();
  }

  /** How much the text looks like this dialect; it breaks ties over a shared extension. */
  public int resemblance(Source source) {
    return 0;
  }

  /** Commands that the dialect adds to the REPL. */
  public List<PromptCommand> promptCommands() {
    return List.of();
  }

  /**
   * Whether a program may run on several threads at once. Its calls of foreign functions then take
   * turns.
   */
  public boolean isConcurrent() {
    return false;
  }

  /** The tasks of a paused run that has the trait {@code OBSERVED}, oldest first. */
  public List<? extends Task> tasks(Context context) {
    return List.of();
  }

  /**
   * Tells, whenever it is asked during such a run, the index among the {@link #tasks} of the one
   * that is running, or -1. A debugger asks often, so that a step ends in the task that took it.
   */
  public IntSupplier runningTask(Context context) {
    return () -> -1;
  }

  /**
   * Whether programs reach the world only through their {@link Context}, or in ways that do no harm
   * when repeated. A debugger can then step back, by running the program again.
   */
  public boolean isReplayable() {
    return false;
  }

  /**
   * The source of an assignment, if the dialect lets a debugger change variables.
   *
   * @param target a name, perhaps with parts after it, as in {@code grid[2].x}
   * @param value an expression
   */
  public Optional<String> assignment(String target, String value) {
    return Optional.empty();
  }

  /**
   * The search behind {@code lang explore}, if programs of the dialect can take several courses.
   */
  public Optional<Explorer> explorer() {
    return Optional.empty();
  }

  /** Help for things that have no name in scope, such as a bundled library's files. */
  public Library modules() {
    return Library.of();
  }
}
