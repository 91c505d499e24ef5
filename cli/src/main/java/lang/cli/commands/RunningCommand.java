package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.core.Dialect;
import lang.core.Flag;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The base class of the commands that run a program: {@code run}, {@code debug} and {@code
 * explore}. Their options end at the first operand, and each dialect may add options of its own.
 */
abstract class RunningCommand extends Subcommand {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  @Nullable String dialectId;

  RunningCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  /** The command as picocli takes it, with the dialects' options. */
  final picocli.CommandLine line() {
    picocli.CommandLine line = new picocli.CommandLine(this).setStopAtPositional(true);
    CommandSpec options = line.getCommandSpec();
    for (Dialect dialect : dialects.all()) {
      for (Flag flag : dialect.flags()) {
        String[] names =
            Stream.of(flag.letter(), flag.name())
                .filter(name -> !name.isEmpty() && options.findOption(name) == null)
                .toArray(String[]::new);
        if (options.findOption(flag.name()) == null && takes(dialect, flag)) {
          options.addOption(
              OptionSpec.builder(names)
                  .paramLabel(flag.label())
                  .type(String.class)
                  .description(dialect.name() + ": " + flag.help().replace("%", "%%"))
                  .build());
        }
      }
    }
    return line;
  }

  boolean takes(Dialect dialect, Flag flag) {
    return true;
  }

  /** The operands as typed: as files they would lose a final slash. */
  final List<String> words(List<File> operands) {
    return operands.isEmpty()
        ? List.of()
        : requireNonNull(spec).positionalParameters().get(0).originalStringValues();
  }

  /** Whether {@code --} came before all of these operands. */
  final boolean isSeparated(List<String> words) {
    List<String> typed = requireNonNull(spec).commandLine().getParseResult().originalArgs();
    return typed.subList(0, typed.size() - words.size()).contains("--");
  }

  /** The operands after the first, for a command that takes one program. */
  static List<String> arguments(List<String> words) {
    return words.subList(words.size() > 1 && words.get(1).equals("--") ? 2 : 1, words.size());
  }

  final Map<String, String> flags() {
    Map<String, String> given = new HashMap<>();
    for (Flag flag :
        dialects.all().stream().flatMap(dialect -> dialect.flags().stream()).toList()) {
      OptionSpec option = requireNonNull(spec).findOption(flag.name());
      if (option != null && option.getValue() instanceof String value) {
        if (!value.matches(flag.pattern())) {
          throw new UsageError(
              Words.quote(value) + " is no " + flag.label() + " for " + flag.name(), flag.help());
        }
        given.put(flag.name(), value);
      }
    }
    return given;
  }
}
