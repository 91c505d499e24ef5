package lang.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import lang.cli.commands.CommandName;
import lang.cli.commands.LangCommand;
import lang.cli.commands.PlainCommands;
import lang.core.diagnostic.Spelling;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.UsageError;

/**
 * The entry point, which the launchers start. It loads the dialects and hands the arguments to a
 * command. A plain {@code lang run FILE} goes straight to {@link ProgramRun}, because setting
 * picocli up would slow its start.
 */
public final class Main {
  private static final Set<String> COMMANDS = CommandName.BY_WORD.keySet();

  private Main() {}

  public static void main(String[] arguments) {
    Console console = new Console();
    Thread.setDefaultUncaughtExceptionHandler(console.ending);
    console.ending.finish(run(List.of(arguments), console));
  }

  static Outcome run(List<String> arguments, Console console) {
    String first = arguments.isEmpty() ? "--help" : arguments.get(0);
    boolean isShortRun =
        !COMMANDS.contains(first) && !Set.of("-h", "--help", "-V", "--version").contains(first);
    if (isShortRun || first.equals("run")) {
      new WarmUp().start();
    }
    Dialects dialects = Dialects.onClassPath().withPlugins(pluginPaths());
    console.show(dialects.problems());
    List<String> operands =
        arguments.subList(isShortRun || arguments.isEmpty() ? 0 : 1, arguments.size());
    if (isShortRun
        && first.indexOf('.') < 0
        && !first.startsWith("-")
        && !new File(first).exists()) {
      throw new UsageError(
          "`" + first + "` is neither a command nor a file",
          Spelling.advice(first, COMMANDS, "`lang --help` lists the commands"));
    }
    if ((isShortRun || first.equals("run"))
        && !operands.isEmpty()
        && !operands.get(0).startsWith("-")) {
      return new ProgramRun(dialects, console, null, Map.of(), List.of()).files(operands, false);
    }
    OptionalInt plain = PlainCommands.run(dialects, console, first, operands);
    if (plain.isPresent()) {
      return new Outcome.Exited(plain.getAsInt());
    }
    return new Outcome.Exited(
        LangCommand.execute(dialects, console, isShortRun ? "run" : first, operands));
  }

  private static List<File> pluginPaths() {
    List<File> paths = new ArrayList<>();
    String home = System.getProperty("lang.home");
    if (home != null && new File(home, "plugins").isDirectory()) {
      paths.add(new File(home, "plugins"));
    }
    for (String path :
        Objects.requireNonNullElse(System.getenv("LANG_PLUGINS"), "")
            .split(File.pathSeparator, -1)) {
      if (!path.isEmpty()) {
        paths.add(new File(path));
      }
    }
    return paths;
  }
}
