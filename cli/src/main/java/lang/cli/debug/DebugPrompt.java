package lang.cli.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.Task;
import lang.core.diagnostic.Words;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.debug.Debugger;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.debug.Evaluator;
import lang.core.internal.debug.InspectedValue;
import lang.core.internal.debug.Pause;
import lang.core.internal.debug.PausedFrame;
import lang.core.internal.report.Renderer;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The command interpreter of {@code lang debug}. At each pause of the core's debugger it reads and
 * carries out commands, which are named as gdb's are, until one resumes the program.
 */
public final class DebugPrompt implements Debugger.Client {
  private static final int MOST_LISTED = 40;
  private static final int LINES_AROUND = 4;

  public final Debugger debugger = new Debugger(this);
  private final BreakpointCommands breakpoints;
  private final Renderer renderer;
  private final Supplier<@Nullable String> lines;
  private @Nullable Pause pause;
  private boolean hasShownError;
  private String lastMove = "";

  /** {@code lines} reads a command, and yields null at the end of the input. */
  public DebugPrompt(
      BreakpointAnalyser preview, Renderer renderer, Supplier<@Nullable String> lines) {
    this.breakpoints = new BreakpointCommands(debugger.breakpoints, preview);
    this.renderer = renderer;
    this.lines = lines;
    debugger.stopOnEntry();
  }

  /** The commands, and the names in scope. */
  public List<String> completions(boolean ofCommand) {
    return ofCommand
        ? DebugCommandName.words()
        : pause == null
            ? List.of()
            : frame().scopes().values().stream()
                .flatMap(List::stream)
                .map(InspectedValue::name)
                .toList();
  }

  /** Whether the program has stopped at the error that ended it. */
  public boolean hasShownError() {
    return hasShownError;
  }

  @Override
  public Resume stopped(Pause stop) {
    if (stop.framesOf(stop.focus()).findAny().isEmpty()) {
      return Resume.CONTINUE;
    }
    pause = stop;
    hasShownError = stop.reason == Pause.Reason.ERROR;
    stop.context().out().endLine();
    stop.warning().ifPresent(warning -> say(warning + "\n"));
    stop.breakpoints().forEach(breakpoint -> say("breakpoint " + breakpoint.id + "\n"));
    stop.error().ifPresent(error -> say(renderer.render(error)));
    if (stop.reason != Pause.Reason.ERROR) {
      showPlace();
    }
    stop.result().ifPresent(result -> say(line(result) + "\n"));
    Resume resume = null;
    while (resume == null) {
      try {
        resume = obey(requireNonNullElse(lines.get(), "quit").strip());
      } catch (UsageError wrong) {
        stop.context().printError(renderer.render(wrong.toDiagnostic()));
      } catch (Evaluator.Failure failure) {
        stop.context().printError(renderer.render(failure.error));
      }
    }
    return resume;
  }

  /** Yields how to go on, or null to read another command. An empty line repeats the last step. */
  private @Nullable Resume obey(String typed) {
    String[] words = (typed.isEmpty() ? lastMove : typed).split("\\s+", 2);
    if (words[0].isEmpty()) {
      return null;
    }
    DebugCommandName command = DebugCommandName.of(words[0]);
    Resume resume = resumeFor(command);
    lastMove =
        resume == Resume.STEP_IN || resume == Resume.STEP_OVER || resume == Resume.STEP_BACK
            ? command.word()
            : "";
    if (words.length > 1 && !command.usage.contains(" ")) {
      say(command.word() + " takes no operand, so " + Words.quote(words[1]) + " is ignored\n");
    }
    if (resume == null) {
      inspect(command, words.length > 1 ? words[1] : "");
    } else {
      pause().require(resume);
      hasShownError &=
          resume != Resume.STEP_BACK && resume != Resume.CONTINUE_BACK && resume != Resume.RESTART;
    }
    return resume;
  }

  private static @Nullable Resume resumeFor(DebugCommandName command) {
    return switch (command) {
      case CONTINUE -> Resume.CONTINUE;
      case STEP -> Resume.STEP_IN;
      case NEXT -> Resume.STEP_OVER;
      case FINISH -> Resume.STEP_OUT;
      case REVERSE_NEXT -> Resume.STEP_BACK;
      case REVERSE_CONTINUE -> Resume.CONTINUE_BACK;
      case RUN -> Resume.RESTART;
      case QUIT -> Resume.TERMINATE;
      default -> null;
    };
  }

  /** Carries out a command that leaves the program paused. */
  private void inspect(DebugCommandName command, String operand) {
    switch (command) {
      case BREAK -> say(breakpoints.add(operand, frame().span().source()));
      case INFO -> info(operand);
      case DELETE -> breakpoints.delete(operand);
      case PRINT ->
          Optional.ofNullable(frame().evaluate(operand))
              .ifPresent(value -> say(value.text() + "\n"));
      case LOCALS -> locals();
      case BACKTRACE -> backtrace();
      case FRAME -> choose(operand.isEmpty() ? pause().chosenFrame() : frameNumber(operand));
      case UP -> choose(pause().chosenFrame() + 1);
      case DOWN -> choose(pause().chosenFrame() - 1);
      case LIST -> list();
      case ACTORS -> actors();
      case HELP -> say(DebugCommandName.helpText());
      default -> {}
    }
  }

  private void info(String topic) {
    if (!topic.isEmpty() && "locals".startsWith(topic)) {
      locals();
    } else if (!topic.isEmpty() && "breakpoints".startsWith(topic)) {
      say(breakpoints.list());
    } else {
      throw new UsageError("info needs a topic", "write `info breakpoints` or `info locals`");
    }
  }

  private void locals() {
    frame()
        .scopes()
        .forEach(
            (heading, values) ->
                say(
                    heading.equals(PausedFrame.TOP_LEVEL)
                        ? ""
                        : listed(values.stream().map(DebugPrompt::line))));
  }

  private int frameNumber(String operand) {
    if (!operand.matches("\\d{1,9}")
        || frames().skip(Integer.parseInt(operand)).findAny().isEmpty()) {
      throw new UsageError("there is no frame " + operand, "`backtrace` shows their numbers");
    }
    return Integer.parseInt(operand);
  }

  private void choose(int index) {
    if (index < 0 || frames().skip(index).findAny().isEmpty()) {
      throw new UsageError(
          "this is the " + (index < 0 ? "innermost" : "outermost") + " call", null);
    }
    pause().chooseFrame(index);
    showPlace();
  }

  private void backtrace() {
    List<PausedFrame> frames = frames().limit(MOST_LISTED + 1L).toList();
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
    int count = pause().tasks().size();
    say(count == 0 ? "no actors\n" : listed(IntStream.range(0, count).mapToObj(this::actor)));
  }

  private String actor(int index) {
    Task task = pause().tasks().get(index);
    return (index == pause().focus() ? "* " : "  ")
        + task.name()
        + task.waitingAt().map(place -> ", waiting at " + place).orElse("")
        + ": "
        + pause().valuesOf(task).stream().map(DebugPrompt::line).collect(Collectors.joining(", "));
  }

  private Stream<PausedFrame> frames() {
    return pause().framesOf(pause().focus());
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

  private PausedFrame frame() {
    return frames().skip(pause().chosenFrame()).findFirst().orElseThrow();
  }

  private void say(String text) {
    pause().context().out().print(text);
    pause().context().out().flush();
  }
}
