package lang.cli.commands;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.UsageError;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/**
 * The root of picocli's tree of commands. {@code Main} comes here with every command line that has
 * no faster path. Mistakes in the arguments become the usual usage errors.
 */
@Command(
    name = "lang",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = LangCommand.VersionProvider.class,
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
    // Reading a command's annotations takes long, so only help gets them all.
    CommandName named = CommandName.BY_WORD.getOrDefault(command, CommandName.HELP);
    CommandName[] wanted =
        named == CommandName.HELP ? CommandName.values() : new CommandName[] {named};
    CommandLine line = tree(dialects, console, wanted).setOut(new PrintWriter(help));
    int status =
        line.execute(Stream.concat(Stream.of(command), operands.stream()).toArray(String[]::new));
    console.print(console.wording().help(help.toString()));
    return status;
  }

  static CommandLine tree(Dialects dialects, Console console, CommandName... commands) {
    CommandLine root = new CommandLine(new LangCommand());
    Set<String> offered = CommandName.wordsOf(console.installation());
    for (CommandName command : commands) {
      if (offered.contains(command.name().toLowerCase(Locale.ROOT))) {
        root.addSubcommand(subcommand(command, dialects, console));
      }
    }
    addVersionLetter(root);
    root.getSubcommands().values().forEach(LangCommand::addVersionLetter);
    String sole = dialects.soleId();
    if (sole != null) {
      SoleDialect.impose(root, dialects.get(sole));
    }
    return root.setExpandAtFiles(false)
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

  /** Adds {@code -v}, as the original interpreters have it, unless a dialect uses that letter. */
  private static void addVersionLetter(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    OptionSpec version = spec.findOption("--version");
    if (version != null && spec.findOption("-v") == null) {
      spec.remove(version).addOption(version.toBuilder().names("-v", "-V", "--version").build());
    }
  }

  private static Object subcommand(CommandName command, Dialects dialects, Console console) {
    return switch (command) {
      case RUN -> new RunCommand(dialects, console).line();
      case DEBUG -> new DebugCommand(dialects, console).line();
      case EXPLORE -> new ExploreCommand(dialects, console).line();
      case REPL -> new ReplCommand(dialects, console);
      case CHECK -> new CheckCommand(dialects, console);
      case FMT -> new FmtCommand(dialects, console);
      case DUMP -> new DumpCommand(dialects, console);
      case TEST -> new TestCommand(dialects, console);
      case LIST -> new ListCommand(dialects, console);
      case LSP -> new LspCommand(dialects, console);
      case DAP -> new DapCommand(dialects, console);
      case NEW -> new NewCommand(dialects, console);
      case PACKAGE -> new PackageCommand(dialects, console);
      case COMPLETION -> new CompletionCommand(dialects, console);
      case HELP -> new CommandLine.HelpCommand();
    };
  }

  private static UsageError usageError(CommandLine.ParameterException wrong) {
    String message = String.valueOf(wrong.getMessage());
    return new UsageError(
        Character.toLowerCase(message.charAt(0)) + message.substring(1),
        "`" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help` shows the usage");
  }

  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"lang " + LangCommand.class.getPackage().getImplementationVersion()};
    }
  }
}
