package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lang.core.runtime.UsageError;

/**
 * Runs cases with another implementation. No shell is involved, so a case's text is never a
 * command.
 */
public final class ExternalCommand implements Implementation {
  private static final String PLACEHOLDER = "{}";
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
  private static final int MOST_OUTPUT = 16 << 20;

  private final List<String> words;

  /**
   * {@code template} has words, perhaps quoted, in which {@code {}} stands for the program's file.
   */
  public ExternalCommand(String template) {
    if (!template.contains(PLACEHOLDER)) {
      throw new UsageError(
          "the command has no {} for the program's file", "write it like 'micro {}'");
    }
    words =
        WORD.matcher(template)
            .results()
            .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
            .map(ExternalCommand::anchored)
            .toList();
  }

  @Override
  public boolean isWorkbench() {
    return false;
  }

  @Override
  public Run run(Case test, Path folder) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            words.stream().map(word -> word.replace(PLACEHOLDER, test.mainFile())).toList());
    command.addAll(test.text("args").lines().toList());
    File in = Files.writeString(folder.resolve(".stdin"), test.text("stdin")).toFile();
    File out = folder.resolve(".stdout").toFile();
    File err = folder.resolve(".stderr").toFile();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(in)
            .redirectOutput(out)
            .redirectError(err);
    builder.environment().putAll(test.settings("env"));
    Process process = builder.start();
    try {
      return new Run(process.waitFor(), read(out), read(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Cases run in folders of their own, so a word that names a file here gets its full path. */
  private static String anchored(String word) {
    File file = new File(word);
    return word.matches(".*[./\\\\].*") && file.isFile() ? file.getAbsolutePath() : word;
  }

  private static String read(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readNBytes(MOST_OUTPUT), UTF_8);
    }
  }
}
