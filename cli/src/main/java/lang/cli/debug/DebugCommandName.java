package lang.cli.debug;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lang.core.diagnostic.Spelling;
import lang.core.diagnostic.Words;
import lang.core.runtime.UsageError;

/** The commands of the {@link DebugPrompt}, which are named and shortened as gdb's are. */
enum DebugCommandName {
  BREAK(
      "break [FILE:]LINE|FUNCTION [if CONDITION]",
      "b",
      "stop at a line, or where a function begins"),
  INFO("info breakpoints", "i", "list the breakpoints and their hits"),
  DELETE("delete [NUMBER]", "d", "remove a breakpoint, or all"),
  CONTINUE("continue", "c", "run to the next breakpoint"),
  STEP("step", "s", "take one step, also into a call"),
  NEXT("next", "n", "take one step, over any call"),
  FINISH("finish", "fin", "run until the chosen call returns, and show its result"),
  REVERSE_NEXT("reverse-next", "rn", "go back one step"),
  REVERSE_CONTINUE("reverse-continue", "rc", "go back to the last breakpoint, or to the start"),
  RUN("run", "r", "start the program afresh"),
  PRINT("print EXPRESSION", "p", "evaluate in the chosen call"),
  LOCALS("locals", "", "show the variables of the chosen call"),
  BACKTRACE("backtrace", "bt", "show the calls"),
  FRAME("frame [NUMBER]", "f", "choose a call of the backtrace"),
  UP("up", "", "choose the caller"),
  DOWN("down", "", "choose the callee"),
  LIST("list", "l", "show the lines around here"),
  ACTORS("actors", "", "show each actor and its inbox"),
  HELP("help", "h", "show these commands"),
  QUIT("quit", "q", "end the program and leave");

  final String usage;
  private final String shortForm;
  private final String help;

  DebugCommandName(String usage, String shortForm, String help) {
    this.usage = usage;
    this.shortForm = shortForm;
    this.help = help;
  }

  /** The command with this short form, or the only one that begins with the word. */
  static DebugCommandName of(String word) {
    List<DebugCommandName> found =
        Stream.of(values()).filter(command -> command.shortForm.equals(word)).toList();
    found =
        found.isEmpty()
            ? Stream.of(values()).filter(command -> command.word().startsWith(word)).toList()
            : found;
    if (found.size() != 1) {
      throw new UsageError(
          "unknown command " + Words.quote(word),
          Spelling.advice(word, words(), "`help` lists the commands"));
    }
    return found.get(0);
  }

  static List<String> words() {
    return Stream.of(values()).map(DebugCommandName::word).toList();
  }

  static String helpText() {
    return Stream.of(values())
        .map(
            command ->
                String.format("%-42s %-4s %s\n", command.usage, command.shortForm, command.help))
        .collect(Collectors.joining());
  }

  String word() {
    return usage.split(" ", 2)[0];
  }
}
