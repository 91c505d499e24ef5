package lang.cli.commands;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.UsageError;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root of the command tree. */
@Command(
    name = "lang",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = LangCommand.Version.class,
    description =
        "Runs, checks and explains programs in small languages. `lang FILE` is short for `lang run FILE`.",
    footerHeading = "%nExample:%n",
    footer = "  lang run FILE",
    sortOptions = false)
public final class LangCommand {
  private LangCommand() {}

  public static int execute(
      Dialects dialects, Console console, String command, List<String> operands) {
    StringWriter help = new StringWriter();
    CommandLine line = tree(dialects, console).setOut(new PrintWriter(help));
    int status =
        line.execute(Stream.concat(Stream.of(command), operands.stream()).toArray(String[]::new));
    console.print(help.toString());
    return status;
  }

  static CommandLine tree(Dialects dialects, Console console) {
    return new CommandLine(new LangCommand())
        .addSubcommand(new RunCommand(dialects, console).line())
        .addSubcommand(new DebugCommand(dialects, console).line())
        .addSubcommand(new ExploreCommand(dialects, console).line())
        .addSubcommand(new ReplCommand(dialects, console))
        .addSubcommand(new CheckCommand(dialects, console))
        .addSubcommand(new FmtCommand(dialects, console))
        .addSubcommand(new DumpCommand(dialects, console))
        .addSubcommand(new TestCommand(dialects, console))
        .addSubcommand(new ListCommand(dialects, console))
        .addSubcommand(new LspCommand(dialects, console))
        .addSubcommand(new DapCommand(dialects, console))
        .addSubcommand(new NewCommand(dialects, console))
        .addSubcommand(new CompletionCommand(dialects, console))
        .addSubcommand(new CommandLine.HelpCommand())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                console.isTerminal(1) && console.allowsColour()
                    ? CommandLine.Help.Ansi.ON
                    : CommandLine.Help.Ansi.OFF))
        .setParameterExceptionHandler(
            (wrong, arguments) -> console.report(Outcome.of(usageError(wrong))))
        .setExecutionExceptionHandler(
            (thrown, failing, parsed) -> console.report(Outcome.of(thrown)));
  }

  private static UsageError usageError(CommandLine.ParameterException wrong) {
    String message = String.valueOf(wrong.getMessage());
    return new UsageError(
        Character.toLowerCase(message.charAt(0)) + message.substring(1),
        "`" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help` shows the usage");
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"lang " + LangCommand.class.getPackage().getImplementationVersion()};
    }
  }
}
