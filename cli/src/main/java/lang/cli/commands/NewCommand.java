package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import lang.core.runtime.UsageError;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang new}. It writes a Maven project of a small working language, as the
 * starting point for a plug-in.
 */
@Command(
    name = "new",
    description = "Starts a language of your own, as a Maven project in the folder NAME.",
    footer = "  lang new tiny")
final class NewCommand extends Subcommand {
  /** The example is the template, so that there is only one to keep working. */
  private static final String TEMPLATE = "examples/calc";

  private static final Pattern TEMPLATE_NAME =
      Pattern.compile(
          "counter\\.calc|calc\\.cases|[\".>]calc[\"<\n]|: calc|\"Calc\"|Calc,|[cC]alc");

  private static final String README =
      """
      # %2$s

      A small language for the `lang` workbench. Build it, and try it:

      ```sh
      mvn package
      export LANG_PLUGINS="$PWD/target/%1$s.jar"
      lang run example.%1$s
      lang test %1$s.cases
      lang repl %1$s
      ```

      `check`, `fmt`, `debug`, `lsp` and the other commands know it too. To keep it, copy the jar into
      the `plugins` folder of your `lang`. If that has moved, set `lang.home` in `pom.xml`.

      ## Next steps

      1. Add a built-in: one method in `Builtins.java`.
      2. Add a statement: a rule in `src/main/antlr4`, a record in `Ast.java`, and a few lines each in
         `AstBuilder.java`, `Resolver.java` and `Lowering.java`.
      3. Keep its right result in `%1$s.cases`.
      4. Read `docs/adding-a-language.md` and `docs/ir.md` in lang's manual, and `examples/lox` for
         objects and globals.
      """;

  @Parameters(paramLabel = "NAME", description = "The language's id and extension.")
  private String id = "";

  NewCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    refuseBadName();
    Path folder = Path.of(id);
    String[] present = folder.toFile().list();
    if (present == null ? Files.exists(folder, LinkOption.NOFOLLOW_LINKS) : present.length > 0) {
      throw new UsageError(
          id + " is there already, and is not an empty folder",
          "choose another name, or another place");
    }
    Path home = Path.of(System.getProperty("lang.home", "")).toAbsolutePath().normalize();
    try {
      for (Map.Entry<String, String> file : files(home).entrySet()) {
        Files.createDirectories(requireNonNull(folder.resolve(file.getKey()).getParent()));
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
    } catch (IOException failure) {
      throw UsageError.file("make", id, failure);
    }
    console.print(
        "Made "
            + id
            + ". Build it with `cd "
            + id
            + " && mvn package`; its README says what to do next.\n");
    return Status.SUCCESS;
  }

  private void refuseBadName() {
    if (!id.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw new UsageError(
          Words.quote(id) + " cannot be a language's id",
          "write lower-case letters and digits, with single hyphens between, such as my-lang");
    }
    if (dialects.find(id) != null
        || id.equals("cases")
        || dialects.extensions().contains("." + id)) {
      throw new UsageError(
          "the name " + id + " is taken", "`lang list` shows the ids and extensions in use");
    }
  }

  private Map<String, String> files(Path home) throws IOException {
    Path template = home.resolve(TEMPLATE);
    Map<String, String> files =
        new TreeMap<>(
            Map.of("README.md", README.formatted(id, title()), ".gitignore", "target/\n"));
    try (Stream<Path> all = Files.walk(template)) {
      for (Path file :
          all.filter(Files::isRegularFile)
              .filter(path -> !path.startsWith(template.resolve("target")))
              .toList()) {
        files.put(renamed(template.relativize(file).toString()), renamed(Files.readString(file)));
      }
    }
    String escapedHome = home.toString().replace("&", "&amp;").replace("<", "&lt;");
    files.computeIfPresent(
        "pom.xml",
        (name, pom) ->
            pom.replaceFirst("(?s)\\s*<profiles>.*</profiles>", "")
                .replaceFirst(
                    "(?s)<!-- An installed lang.*?</lang.home>",
                    Matcher.quoteReplacement("<lang.home>" + escapedHome + "</lang.home>")));
    return files;
  }

  /** In Java the name gets a suffix, so that it is never a keyword or the name of another class. */
  private String renamed(String text) {
    return TEMPLATE_NAME
        .matcher(text)
        .replaceAll(
            found ->
                switch (found.group()) {
                  case "counter.calc" -> "example." + id;
                  case "calc" -> id.replace("-", "") + "lang";
                  case "Calc" -> title() + "Lang";
                  default -> found.group().replace("calc", id).replace("Calc", title());
                });
  }

  private String title() {
    return Pattern.compile("(?:^|-)(.)")
        .matcher(id)
        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
  }
}
