package lang.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import lang.cli.commands.CommandName;
import lang.cli.commands.LangCommand;
import lang.cli.commands.PlainCommands;
import lang.cli.packaging.Installation;
import lang.cli.packaging.Manifest;
import lang.core.diagnostic.Spelling;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.UsageError;

/**
 * The entry point, which the launchers start. It loads the dialects and hands the arguments to a
 * command. A plain {@code lang run FILE} and a packaged program go straight to {@link ProgramRun},
 * because setting picocli up would slow their start.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Console console;
    try {
      console = new Console(Installation.current());
    } catch (UsageError damaged) {
      new Console(Installation.NONE).ending.finish(Outcome.of(damaged));
      return;
    }
    Thread.setDefaultUncaughtExceptionHandler(console.ending);
    console.ending.finish(run(List.of(arguments), console));
  }

  static Outcome run(List<String> arguments, Console console) {
    Manifest.Program program = console.installation().manifest().program();
    if (program != null) {
      return runPackaged(program, arguments, console);
    }
    Set<String> commands = CommandName.wordsOf(console.installation());
    String first = arguments.isEmpty() ? "--help" : arguments.get(0);
    boolean isShortRun =
        !commands.contains(first)
            && !Set.of("-h", "--help", "-v", "-V", "--version").contains(first);
    if (isShortRun || first.equals("run")) {
      new WarmUp().start();
    }
    Dialects dialects = dialects(console);
    List<String> operands =
        arguments.subList(isShortRun || arguments.isEmpty() ? 0 : 1, arguments.size());
    if (isShortRun
        && first.indexOf('.') < 0
        && !first.startsWith("-")
        && !new File(first).exists()) {
      throw new UsageError(
          "`" + first + "` is neither a command nor a file",
          Spelling.advice(first, commands, "`lang --help` lists the commands"));
    }
    if ((isShortRun || first.equals("run"))
        && !operands.isEmpty()
        && !operands.get(0).startsWith("-")) {
      return new ProgramRun(dialects, console, dialects.soleId(), Map.of(), List.of())
          .files(operands, false);
    }
    OptionalInt plain = PlainCommands.run(dialects, console, first, operands);
    if (plain.isPresent()) {
      return new Outcome.Exited(plain.getAsInt());
    }
    return new Outcome.Exited(
        LangCommand.execute(dialects, console, isShortRun ? "run" : first, operands));
  }

  /** Runs a packaged program, which gets every argument. */
  private static Outcome runPackaged(
      Manifest.Program program, List<String> arguments, Console console) {
    new WarmUp().start();
    List<String> with = new ArrayList<>();
    for (Path file : program.with()) {
      with.add(file.toString());
    }
    String dialectId = console.installation().manifest().dialectId();
    return new ProgramRun(dialects(console), console, dialectId, Map.of(), with)
        .packaged(program, arguments);
  }

  private static Dialects dialects(Console console) {
    Dialects dialects = console.installation().dialects();
    console.show(dialects.problems());
    return dialects;
  }
}
