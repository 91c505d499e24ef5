package lang.cli.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.diagnostic.Spelling;
import lang.core.diagnostic.Words;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.debug.Debugger;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.debug.Evaluator;
import lang.core.internal.debug.InspectedValue;
import lang.core.internal.debug.Pause;
import lang.core.internal.report.Renderer;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The command interpreter of {@code lang debug}. At each pause of the core's debugger it reads and
 * carries out commands, which are named as gdb's are, until one resumes the program.
 */
public final class DebugPrompt implements Debugger.Client {
  /** Each command's usage, with its short form and its help. */
  private record Command(String usage, String shortForm, String help) {
    String name() {
      return usage.split(" ", 2)[0];
    }
  }

  private static final List<Command> COMMANDS =
      List.of(
          new Command("break [FILE:]LINE [if CONDITION]", "b", "stop at a line"),
          new Command("delete [NUMBER]", "d", "remove a breakpoint, or all"),
          new Command("continue", "c", "run to the next breakpoint"),
          new Command("step", "s", "take one step, also into a call"),
          new Command("next", "n", "take one step, over any call"),
          new Command("finish", "fin", "run until this call has returned"),
          new Command("print EXPRESSION", "p", "evaluate in the chosen call"),
          new Command("locals", "", "show the variables of the chosen call"),
          new Command("backtrace", "bt", "show the calls"),
          new Command("up", "", "choose the caller"),
          new Command("down", "", "choose the callee"),
          new Command("list", "l", "show the lines around here"),
          new Command("actors", "", "show each actor and its inbox"),
          new Command("help", "h", "show these commands"),
          new Command("quit", "q", "end the program and leave"));

  private static final Pattern PLACE = Pattern.compile("(?:(.+?):)?(\\d{1,9})(?:\\s+if\\s+(.+))?");
  private static final int MOST_LISTED = 40;
  private static final int LINES_AROUND = 4;

  public final Debugger debugger = new Debugger(this);
  private final BreakpointAnalyser preview;
  private final Renderer renderer;
  private final Function<Pause, @Nullable String> lines;
  private @Nullable Pause pause;
  private int chosen;
  private String lastMove = "";

  /** {@code lines} reads a command, and yields null at the end of the input. */
  public DebugPrompt(
      BreakpointAnalyser preview, Renderer renderer, Function<Pause, @Nullable String> lines) {
    this.preview = preview;
    this.renderer = renderer;
    this.lines = lines;
    debugger.stopOnEntry();
  }

  /** The commands, and the names in scope. */
  public List<String> completions(boolean ofCommand) {
    return ofCommand
        ? COMMANDS.stream().map(Command::name).toList()
        : pause == null || pause.frames().findAny().isEmpty()
            ? List.of()
            : frame().scopes().values().stream()
                .flatMap(List::stream)
                .map(InspectedValue::name)
                .toList();
  }

  /** Whether the program has stopped at the error that ended it. */
  public boolean hasShownError() {
    return pause != null && pause.reason == Pause.Reason.ERROR;
  }

  @Override
  public Resume stopped(Pause stop) {
    if (stop.frames().findAny().isEmpty()) {
      return Resume.CONTINUE;
    }
    pause = stop;
    chosen = 0;
    stop.context().out().endLine();
    stop.breakpoints.forEach(breakpoint -> say("breakpoint " + breakpoint.id() + "\n"));
    if (stop.error != null) {
      say(renderer.render(stop.error));
    }
    if (stop.reason != Pause.Reason.ERROR) {
      showPlace();
    }
    Resume resume = null;
    while (resume == null) {
      try {
        resume = obey(requireNonNullElse(lines.apply(stop), "quit").strip());
      } catch (UsageError wrong) {
        stop.context().printError(renderer.render(wrong.toDiagnostic()));
      } catch (Evaluator.Failure failure) {
        stop.context().printError(renderer.render(failure.error));
      }
    }
    return resume;
  }

  /** An empty line repeats the last move. */
  private @Nullable Resume obey(String typed) {
    String[] words = (typed.isEmpty() ? lastMove : typed).split("\\s+", 2);
    String name = words[0].isEmpty() ? "" : commandFor(words[0]);
    String operand = words.length > 1 ? words[1] : "";
    lastMove = name.equals("step") || name.equals("next") ? name : "";
    switch (name) {
      case "continue" -> {
        return Resume.CONTINUE;
      }
      case "step" -> {
        return Resume.STEP_IN;
      }
      case "next" -> {
        return Resume.STEP_OVER;
      }
      case "finish" -> {
        return Resume.STEP_OUT;
      }
      case "quit" -> {
        return Resume.TERMINATE;
      }
      case "break" -> addBreakpoint(operand);
      case "delete" -> delete(operand);
      case "print" ->
          Optional.ofNullable(frame().evaluate(operand))
              .ifPresent(value -> say(value.text() + "\n"));
      case "locals" ->
          frame()
              .scopes()
              .forEach(
                  (heading, values) ->
                      say(
                          heading.equals("Top level")
                              ? ""
                              : listed(values.stream().map(DebugPrompt::line))));
      case "backtrace" -> backtrace();
      case "up" -> choose(chosen + 1);
      case "down" -> choose(chosen - 1);
      case "list" -> list();
      case "actors" -> actors();
      case "help" ->
          COMMANDS.forEach(
              command ->
                  say(
                      String.format(
                          "%-34s %-4s %s\n",
                          command.usage(), command.shortForm(), command.help())));
      default -> {}
    }
    return null;
  }

  private static String commandFor(String word) {
    List<String> names =
        COMMANDS.stream()
            .filter(command -> command.shortForm().equals(word))
            .map(Command::name)
            .toList();
    names =
        names.isEmpty()
            ? COMMANDS.stream().map(Command::name).filter(name -> name.startsWith(word)).toList()
            : names;
    if (names.size() != 1) {
      throw new UsageError(
          "unknown command " + Words.quote(word),
          Spelling.advice(
              word, COMMANDS.stream().map(Command::name).toList(), "`help` lists the commands"));
    }
    return names.get(0);
  }

  private void addBreakpoint(String operand) {
    Matcher place = PLACE.matcher(operand);
    Path current = frame().span().source().path();
    if (!place.matches() || current == null) {
      throw new UsageError(
          "break needs a line of a file", "write `" + COMMANDS.get(0).usage() + "`");
    }
    Host host = pause().context().host();
    String name = requireNonNullElse(place.group(1), frame().span().source().name());
    Path file =
        place.group(1) == null
            ? current
            : new File(name).exists()
                ? host.directory().resolve(name)
                : current.resolveSibling(name);
    int asked = Integer.parseInt(place.group(2));
    int line = debugger.breakpoints.lineFor(file, asked, preview);
    Breakpoint made = debugger.breakpoints.add(file, line, requireNonNullElse(place.group(3), ""));
    say(
        "breakpoint "
            + made.id()
            + " at "
            + name
            + ":"
            + line
            + (line == asked ? "" : ", since line " + asked + " has no code")
            + "\n");
  }

  private void delete(String number) {
    if (!debugger.breakpoints.removeIf(
            breakpoint -> number.isEmpty() || number.equals(String.valueOf(breakpoint.id())))
        && !number.isEmpty()) {
      throw new UsageError("there is no breakpoint " + number, null);
    }
  }

  private void choose(int index) {
    if (index < 0 || pause().frames().skip(index).findAny().isEmpty()) {
      throw new UsageError(
          "this is the " + (index < 0 ? "innermost" : "outermost") + " call", null);
    }
    chosen = index;
    showPlace();
  }

  private void backtrace() {
    List<Pause.Frame> frames = pause().frames().limit(MOST_LISTED + 1L).toList();
    say(
        listed(
            IntStream.range(0, frames.size())
                .mapToObj(
                    i ->
                        "#" + i + " " + frames.get(i).function() + " at " + frames.get(i).span())));
  }

  private void list() {
    Span here = frame().span();
    Source source = here.source();
    int last = source.lineCount() - (source.line(source.lineCount()).text().isEmpty() ? 1 : 0);
    for (int line = Math.max(1, here.line() - LINES_AROUND);
        line <= Math.min(last, here.line() + LINES_AROUND);
        line++) {
      say(
          String.format(
              "%s %4d | %s\n",
              line == here.line() ? ">" : " ",
              line,
              source.line(line).text().replaceAll("\\p{Cs}", "?")));
    }
  }

  private void actors() {
    say(
        pause().tasks().isEmpty()
            ? "no actors\n"
            : listed(
                pause().tasks().stream()
                    .map(
                        task ->
                            (task.isRunning() ? "* " : "  ")
                                + task.name()
                                + ": "
                                + pause().valuesOf(task).stream()
                                    .map(DebugPrompt::line)
                                    .collect(Collectors.joining(", ")))));
  }

  private void showPlace() {
    say("in " + frame().function() + "\n" + renderer.render(frame().span()));
  }

  private static String line(InspectedValue value) {
    return value.name() + " = " + value.text();
  }

  private static String listed(Stream<String> lines) {
    List<String> first = lines.limit(MOST_LISTED + 1L).toList();
    return first.stream().limit(MOST_LISTED).map(line -> line + "\n").collect(Collectors.joining())
        + (first.size() > MOST_LISTED ? "... and more\n" : "");
  }

  private Pause pause() {
    return requireNonNull(pause);
  }

  private Pause.Frame frame() {
    return pause().frames().skip(chosen).findFirst().orElseThrow();
  }

  private void say(String text) {
    pause().context().out().print(text);
    pause().context().out().flush();
  }
}
