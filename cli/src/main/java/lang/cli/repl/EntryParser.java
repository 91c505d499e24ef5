package lang.cli.repl;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;

/**
 * The parser that JLine consults as the user types. It says whether Enter ends the entry or begins
 * another line of it, and which word the cursor is in, for completion.
 */
record EntryParser(Predicate<String> isUnfinished) implements org.jline.reader.Parser {
  private static final Pattern LAST_WORD =
      Pattern.compile("(^:)?\\w*$", Pattern.UNICODE_CHARACTER_CLASS);

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && isUnfinished.test(line)) {
      throw new EOFError(-1, -1, "unfinished");
    }
    Matcher word = LAST_WORD.matcher(line.substring(0, cursor));
    return new Word(line, cursor, word.find() ? word.group() : "");
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  /** The part of a name before the cursor. Nothing in it needs quoting. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
