package lang.core.internal.engine;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The {@code --with} options of a program's {@code #!} line, such as {@code #!/usr/bin/env -S lang
 * run --with primes.cro}. As for {@code env -S}, blanks separate its words, quotes join them, and
 * one that begins with {@code #} begins a comment.
 */
public final class Shebang {
  private static final String OPTION = "--with";

  /** A word of the line, with its place there. */
  record Word(String text, Span place) {}

  /**
   * A {@code --with} file, by its name from the working directory.
   *
   * @param place where the program's line names it, or null if the command does
   */
  public record Entry(String operand, @Nullable Span place) {
    /**
     * Why the file cannot be used, as an error of the program. If the command is to blame, that is
     * thrown.
     */
    public Diagnostic error(UsageError reason) {
      if (place == null) {
        throw reason;
      }
      Diagnostic error = Diagnostic.error(place, reason.toDiagnostic().message());
      reason.toDiagnostic().helps().forEach(error::help);
      return error;
    }
  }

  private Shebang() {}

  /**
   * The files of a program: those that the command names, or else those of its own line. A system
   * that starts the program by that line passes the line's options on as the command's. So if the
   * two agree, and the names lead nowhere from the working directory, the line counts too.
   */
  public static List<Entry> withFiles(Source program, List<String> ofCommand, Host host) {
    List<Word> own = namesIn(program);
    List<Entry> files = new ArrayList<>();
    if (ofCommand.isEmpty()
        || (ofCommand.equals(own.stream().map(Word::text).toList())
            && !ofCommand.stream()
                .allMatch(name -> Files.exists(host.directory().resolve(name))))) {
      for (Word name : own) {
        files.add(new Entry(operand(name, host), name.place()));
      }
    } else {
      for (String name : ofCommand) {
        files.add(new Entry(name, null));
      }
    }
    return files;
  }

  static List<Word> namesIn(Source program) {
    if (program.length() < 2 || program.codeAt(0) != '#' || program.codeAt(1) != '!') {
      return List.of();
    }
    List<Word> words = words(program);
    List<Word> names = new ArrayList<>();
    for (int i = 0; i < words.size() && !words.get(i).text().equals("--"); i++) {
      Word word = words.get(i);
      if (word.text().startsWith(OPTION + "=")) {
        names.add(new Word(word.text().substring(OPTION.length() + 1), word.place()));
      } else if (word.text().equals(OPTION) && i + 1 < words.size()) {
        names.add(words.get(++i));
      }
    }
    return names;
  }

  /** The line's names count from the program's own folder. */
  private static String operand(Word name, Host host) {
    String folder = Launch.nameOf(SearchPath.folderOf(name.place().source()), host);
    return folder.isEmpty() || new File(name.text()).isAbsolute()
        ? name.text()
        : new File(folder, name.text()).getPath();
  }

  private static List<Word> words(Source program) {
    List<Word> words = new ArrayList<>();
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
      if (start < end && program.codeAt(start) == '#') {
        break;
      }
      if (offset > start) {
        words.add(new Word(word.toString(), program.span(start, offset)));
      }
    }
    return words;
  }
}
