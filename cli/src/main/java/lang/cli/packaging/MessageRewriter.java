package lang.cli.packaging;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Adapts help and errors to a package. The core, the dialects and the commands all write {@code
 * lang} and full paths, and need not know of packages; the text is adapted as it is shown.
 */
public record MessageRewriter(Manifest manifest) {
  /** The command as a word of its own, which in help may be set in bold. */
  private static final String IN_HELP = "(?:(?<![\\w.-])|(?<=\\e\\[1m))lang(?![\\w.-])";

  /** An error may also quote a variable or a file of that name, and those must stay. */
  private static final String IN_ERRORS = "(?<=`|fault of )lang(?= )";

  /** Adapts a page of help. */
  public String help(String text) {
    return renamed(text, IN_HELP);
  }

  /** Adapts one part of an error, such as its place or its advice. */
  public String error(String text) {
    Manifest.Program program = manifest.program();
    return program == null
        ? renamed(text, IN_ERRORS)
        : shortened(text, program).replace("with --max-memory", "with LANG_JAVA_OPTIONS=-XmxSIZE");
  }

  private String renamed(String text, String command) {
    String name = manifest.name();
    String named =
        name.equals("lang") ? text : text.replaceAll(command, Matcher.quoteReplacement(name));
    return manifest.dialectId() == null ? named : named.replace(" --lang ID", "");
  }

  /**
   * Names a program's files from its main file's folder, or else from their common ancestor.
   *
   * <pre>
   * --&gt; /opt/tool/app/lib/parse.micro:3:1    becomes    --&gt; lib/parse.micro:3:1
   * </pre>
   */
  private static String shortened(String text, Manifest.Program program) {
    Path here = Path.of("").toAbsolutePath();
    String folders =
        Stream.of(requireNonNull(program.main().getParent()), program.root())
            .flatMap(
                folder ->
                    folder.startsWith(here) && !folder.equals(here)
                        ? Stream.of(folder, here.relativize(folder))
                        : Stream.of(folder))
            .map(folder -> Pattern.quote(folder + File.separator))
            .collect(Collectors.joining("|"));
    return text.replaceAll("(?<![^\\s(])(?:" + folders + ")(?=[^\\n]*:\\d)", "");
  }
}
