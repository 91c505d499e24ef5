package lang.core.internal.engine;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;

/**
 * The {@code --with} options of a program's {@code #!} line, such as {@code #!/usr/bin/env -S lang
 * run --with primes.cro}. As for {@code env -S}, blanks separate its words, and quotes join them.
 */
public final class Shebang {
  private static final String OPTION = "--with";

  /** A file as the line spells it, with its place there. */
  public record Entry(String name, Span place) {
    /**
     * What to call the file from the working directory. The line counts from its program's folder.
     */
    public String operand(Host host) {
      if (place.source().path() == null || new File(name).isAbsolute()) {
        return name;
      }
      Path folder = SearchPath.folderOf(place.source());
      String shown =
          (folder.startsWith(host.directory()) ? host.directory().relativize(folder) : folder)
              .toString();
      return shown.isEmpty() ? name : new File(shown, name).getPath();
    }

    /** Why the file cannot be used, as an error of the program. */
    public Diagnostic error(UsageError reason) {
      Diagnostic error = Diagnostic.error(place, reason.toDiagnostic().message());
      reason.toDiagnostic().helps().forEach(error::help);
      return error;
    }
  }

  private Shebang() {}

  public static List<Entry> withFiles(Source program) {
    if (program.length() < 2 || program.codeAt(0) != '#' || program.codeAt(1) != '!') {
      return List.of();
    }
    List<Entry> words = words(program);
    List<Entry> files = new ArrayList<>();
    for (int i = 0; i < words.size() && !words.get(i).name().equals("--"); i++) {
      Entry word = words.get(i);
      if (word.name().startsWith(OPTION + "=")) {
        files.add(new Entry(word.name().substring(OPTION.length() + 1), word.place()));
      } else if (word.name().equals(OPTION) && i + 1 < words.size()) {
        files.add(words.get(++i));
      }
    }
    return files;
  }

  /**
   * Whether the program's own line counts, and not the options of the command. It also does when
   * the system has started the program by that line from another folder, and so passed on the
   * line's options with names that lead nowhere from there.
   */
  public static boolean applies(Source program, List<String> ofCommand, Host host) {
    if (ofCommand.isEmpty()) {
      return true;
    }
    return ofCommand.equals(withFiles(program).stream().map(Entry::name).toList())
        && !ofCommand.stream().allMatch(name -> Files.exists(host.directory().resolve(name)));
  }

  private static List<Entry> words(Source program) {
    List<Entry> words = new ArrayList<>();
    int end = program.line(1).end();
    for (int offset = 2; offset < end; offset++) {
      StringBuilder word = new StringBuilder();
      int start = offset;
      for (int quote = 0; offset < end && (quote != 0 || program.codeAt(offset) > ' '); offset++) {
        int code = program.codeAt(offset);
        if (code == quote || (quote == 0 && (code == '"' || code == '\''))) {
          quote = quote == 0 ? code : 0;
        } else {
          word.appendCodePoint(code);
        }
      }
      if (offset > start) {
        words.add(new Entry(word.toString(), program.span(start, offset)));
      }
    }
    return words;
  }
}
