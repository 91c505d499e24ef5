package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.cli.ProgramRun;
import lang.core.Dialect;
import lang.core.Flag;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Runs programs.",
    customSynopsis = {
      "lang run [OPTION...] FILE... [--] [ARG...]",
      "   or: lang run --lang ID (-e CODE | -) [ARG...]"
    },
    footer = "  lang run --timeout 10 FILE first-argument")
final class RunCommand extends Subcommand {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  private @Nullable String dialectId;

  @Option(names = "-e", paramLabel = "CODE", description = "Run this code in place of a file.")
  private @Nullable String code;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop after this long, with status 124.")
  private @Nullable String timeout;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      description = "The most heap to use, such as 512m or 8g (default: up to 3g).")
  private @Nullable String memory;

  @Mixin private WithOption with = new WithOption();

  @Parameters(
      paramLabel = "FILE",
      description = "The programs, run in order, and then their arguments; - is standard input.")
  private List<File> operands = new ArrayList<>();

  RunCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  static void addDialectOptions(CommandSpec spec, Dialects dialects) {
    for (Dialect dialect : dialects.all()) {
      for (Flag flag : dialect.flags()) {
        String[] names =
            Stream.of(flag.letter(), flag.name())
                .filter(name -> !name.isEmpty() && spec.findOption(name) == null)
                .toArray(String[]::new);
        if (spec.findOption(flag.name()) == null) {
          spec.addOption(
              OptionSpec.builder(names)
                  .paramLabel(flag.label())
                  .type(String.class)
                  .description(dialect.name() + ": " + flag.help().replace("%", "%%"))
                  .build());
        }
      }
    }
  }

  @Override
  public Integer call() {
    // The launcher has applied the size, which must be known before the JVM starts.
    if (memory != null && System.getProperty("lang.memory") == null) {
      throw new UsageError(
          "--max-memory takes a size of at least 16m, not " + Words.quote(memory),
          "write it like 512m or 2g");
    }
    // The words as typed: as files they would lose a final slash.
    List<String> words =
        operands.isEmpty()
            ? List.of()
            : requireNonNull(spec).positionalParameters().get(0).originalStringValues();
    if (code == null && words.isEmpty()) {
      throw new UsageError(
          "there is nothing to run", "name a file, or give code with --lang ID -e CODE");
    }
    ProgramRun run =
        new ProgramRun(
            dialects, console, dialectId, flags(), with.guests(dialects, console.host()));
    if (timeout != null) {
      run.limitTo(seconds("--timeout", timeout));
    }
    List<String> typed = requireNonNull(spec).commandLine().getParseResult().originalArgs();
    boolean separated = typed.subList(0, typed.size() - words.size()).contains("--");
    return run.conclude(code != null ? run.code(code, words) : run.files(words, separated));
  }

  private Map<String, String> flags() {
    Map<String, String> given = new HashMap<>();
    for (Flag flag :
        dialects.all().stream().flatMap(dialect -> dialect.flags().stream()).toList()) {
      if (requireNonNull(spec).findOption(flag.name()).getValue() instanceof String value) {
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
