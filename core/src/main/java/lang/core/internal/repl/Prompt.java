package lang.core.internal.repl;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lang.core.Dialect;
import lang.core.PromptCommand;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.report.Renderer;
import lang.core.ir.Operation;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * The command interpreter of a REPL. It carries out commands such as {@code :load}, passes other
 * entries to its {@link ReplSession}, and reports their errors. It knows nothing of terminals, so
 * the line editor, piped input and conformance cases all share it.
 */
public final class Prompt {
  private static final Map<String, String> COMMANDS =
      new TreeMap<>(
          Map.of(
              ":help", "show these commands",
              ":doc NAME", "show a name's signature and help",
              ":load FILE", "run a file, of any dialect, and keep its definitions",
              ":reset", "forget every definition",
              ":time ENTRY", "run an entry and show how long it took",
              ":q", "leave; so does Ctrl-D"));

  private final Dialect dialect;
  private final Dialects dialects;
  private final Renderer renderer;
  private final ReplSession repl;
  private boolean warns;
  private boolean failed;
  private @Nullable Integer exitStatus;

  public Prompt(
      Dialects dialects, Dialect dialect, Host host, CompileOptions options, Renderer renderer) {
    this.dialects = dialects;
    this.dialect = dialect;
    this.renderer = renderer;
    this.repl = new ReplSession(dialect, host, options);
  }

  public ReplSession repl() {
    return repl;
  }

  /** Chooses whether the likely mistakes of each entry are shown before it runs. */
  public void showWarnings(boolean shown) {
    warns = shown;
  }

  /** Each command, with its help. */
  public Map<String, String> commands() {
    Map<String, String> commands = new TreeMap<>(COMMANDS);
    dialect.promptCommands().forEach(command -> commands.put(command.name(), command.help()));
    return commands;
  }

  /** Takes entries from the program's own input, and yields the exit status. */
  public int runPiped() {
    while (!isOver() && !Thread.currentThread().isInterrupted()) {
      String entry = repl.readEntry();
      accept(entry.isEmpty() ? ":q" : entry);
    }
    return close(
        failed || repl.session().runner().failedInBackground()
            ? Status.PROGRAM_ERROR
            : Status.SUCCESS);
  }

  public void accept(String entry) {
    if (entry.isBlank()) {
      return;
    }
    attempt(() -> entry.stripLeading().startsWith(":") ? command(entry.strip()) : code(entry));
  }

  private Outcome code(String entry) {
    if (repl.isCommandWord(entry)) {
      throw new UsageError(
          "the prompt's commands begin with a colon",
          "`:help` lists them, and `:q` or Ctrl-D leaves");
    }
    return enter(repl.numbered(entry));
  }

  /** Runs the files of {@code --with}. */
  public void receive(WithFiles withFiles) {
    attempt(() -> repl.receive(withFiles));
  }

  private Outcome enter(Source entry) {
    List<Diagnostic> warnings = warns ? repl.session().likelyMistakes(entry) : List.of();
    if (!warnings.isEmpty()) {
      context().printError(renderer.render(warnings));
    }
    return repl.enter(entry);
  }

  private void attempt(Supplier<Outcome> work) {
    Outcome outcome;
    try {
      outcome = work.get();
    } catch (RuntimeException thrown) {
      outcome = Outcome.of(thrown);
    }
    exitStatus = outcome instanceof Outcome.Exited ? Integer.valueOf(outcome.status()) : exitStatus;
    if (outcome instanceof Outcome.Failed) {
      failed = true;
      context().out().endLine();
      context().printError(renderer.render(outcome.errors()));
    }
  }

  /** Whether the user or a program has asked to leave. */
  public boolean isOver() {
    return exitStatus != null;
  }

  /** Ends the session, with {@code status} unless a program chose another. */
  public int close(int status) {
    return repl.session()
        .close(
            new Outcome.Exited(
                exitStatus == null || exitStatus == Status.SUCCESS ? status : exitStatus))
        .status();
  }

  private Outcome command(String line) {
    String name = line.split("\\s", 2)[0];
    String operand = line.substring(name.length()).strip();
    for (String usage : COMMANDS.keySet()) {
      if (usage.startsWith(name + " ") && operand.isEmpty()) {
        throw new UsageError(name + " needs more", "write `" + usage + "`");
      }
    }
    return switch (name) {
      case ":q", ":quit" -> new Outcome.Exited(Status.SUCCESS);
      case ":help" ->
          say(
              commands().entrySet().stream()
                  .map(entry -> String.format("%-12s %s\n", entry.getKey(), entry.getValue()))
                  .collect(Collectors.joining()));
      case ":doc" -> say(documentation(operand) + "\n");
      case ":load" -> load(operand);
      case ":reset" -> reset();
      case ":time" -> timed(operand);
      default -> ownCommand(name);
    };
  }

  private Outcome ownCommand(String name) {
    for (PromptCommand command : dialect.promptCommands()) {
      if (command.name().equals(name)) {
        return say(command.report().apply(context()));
      }
    }
    List<String> known = commands().keySet().stream().map(usage -> usage.split(" ", 2)[0]).toList();
    throw new UsageError(
        "unknown command " + name, Spelling.advice(name, known, "`:help` lists the commands"));
  }

  private String documentation(String name) {
    Symbol defined = repl.definitions().get(name);
    Operation builtin =
        dialect.library().names().contains(name)
            ? dialect.library().get(name)
            : dialect.modules().find(name);
    if (defined == null && builtin == null) {
      throw new UsageError(
          "nothing is called " + name,
          Spelling.advice(
              name,
              dialect.library().names(),
              "`lang list " + dialect.id() + "` shows the built-ins"));
    }
    return defined != null
        ? defined.describe()
        : requireNonNull(builtin).signature(name) + "\n  " + builtin.help();
  }

  private Outcome load(String file) {
    String name = file.replaceFirst("^\"(.*)\"$", "$1");
    try {
      Host host = context().host();
      Source source = Source.read(name, host.directory().resolve(name));
      List<Dialect> candidates = dialects.forFile(name);
      if (candidates.isEmpty() || candidates.contains(dialect)) {
        Outcome received = repl.receive(WithFiles.of(source, List.of(), dialects, host));
        if (!(received instanceof Outcome.Finished)) {
          return received;
        }
      }
      if (candidates.isEmpty()
          || (candidates.contains(dialect) && !repl.analyse(source).unit().hasErrors())) {
        return enter(source);
      }
      Analysis other =
          Analysis.detecting(dialects, null, source, host, CompileOptions.DEFAULT, WithFiles.NONE);
      boolean isOwn =
          other.dialect() == dialect || (candidates.contains(dialect) && other.unit().hasErrors());
      return isOwn ? enter(source) : repl.receive(WithFiles.of(List.of(other)));
    } catch (IOException unreadable) {
      throw UsageError.file("read", name, unreadable);
    }
  }

  private Outcome reset() {
    repl.reset();
    return new Outcome.Finished(Nil.NONE);
  }

  private Outcome timed(String entry) {
    long began = System.nanoTime();
    Outcome outcome = enter(repl.numbered(entry));
    say(String.format(Locale.ROOT, "time: %.1f ms\n", (System.nanoTime() - began) / 1e6));
    return outcome;
  }

  private Outcome say(String text) {
    context().out().print(text);
    context().out().flush();
    return new Outcome.Finished(Nil.NONE);
  }

  private Context context() {
    return repl.session().context();
  }
}
