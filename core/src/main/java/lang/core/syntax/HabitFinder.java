package lang.core.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.source.Source;
import lang.core.source.Span;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Replaces a source's syntax errors by the {@link Habit}s that have caused them. */
final class HabitFinder {
  private static final String NAME = "[\\p{L}_][\\p{L}\\w]*";
  private static final String ATOM = "(?:[\\p{L}\\w][\\p{L}\\w.]*|\"\\S*\")";
  private static final Pattern GROUP = Pattern.compile("\\$(\\d)");

  private static final int LONGEST_SHOWN = 50;

  /** These bound the search, so that a huge or generated source costs no more than a small one. */
  private static final int LONGEST_LINE = 300;

  private static final int MOST_LINES_BACK = 200;

  /** A line's tokens, joined by blanks, with the source offset of each character and of the end. */
  private record Line(String text, List<Integer> offsets) {}

  private final Source source;
  private final List<Token> tokens;
  private final Map<Habit, Pattern> patterns = new LinkedHashMap<>();

  HabitFinder(List<Habit> habits, Source source, List<Token> tokens) {
    this.source = source;
    this.tokens = tokens;
    for (Habit habit : habits) {
      String pattern = habit.pattern().replace("ATOM", ATOM).replace("NAME", NAME);
      patterns.put(habit, Pattern.compile("(?<![^ ])(?:" + pattern + ")(?![^ ])"));
    }
  }

  /**
   * The errors, in the order of the text, with each that a habit explains replaced by it. The
   * others after the first habit are left out, since most of them only follow from it.
   */
  List<Diagnostic> explain(List<Diagnostic> errors) {
    List<Diagnostic> explained = new ArrayList<>();
    int lastHabitLine = 0;
    int searched = 0;
    for (Diagnostic error : errors) {
      int line = requireNonNull(error.span()).line();
      Diagnostic habit = line > lastHabitLine ? find(line, false) : null;
      if (habit != null && isStrayBefore(error, habit)) {
        habit = null;
      }
      for (Diagnostic.Remark remark : error.remarks()) {
        // An unclosed bracket is marked at its opening, and has a remark where the parser stopped.
        int stop = remark.span().line();
        habit = habit == null && stop > lastHabitLine ? find(stop, false) : habit;
      }
      for (int back = line - 1;
          habit == null && back > Math.max(searched, line - MOST_LINES_BACK);
          back--) {
        habit = find(back, true);
        if (habit != null) {
          // Should the guess be wrong, the parser's own complaint still leads to the slip.
          habit.remark(error.span(), error.message());
        }
      }
      if (habit != null) {
        explained.add(habit.unfinished(error.isUnfinished()));
        lastHabitLine = requireNonNull(habit.span()).line();
      } else if (lastHabitLine == 0) {
        explained.add(error);
      }
      searched = Math.max(line, lastHabitLine);
    }
    return explained;
  }

  /** A character that is no part of the language is a slip of its own, whatever follows it. */
  private boolean isStrayBefore(Diagnostic error, Diagnostic habit) {
    int start = requireNonNull(error.span()).start();
    return start < requireNonNull(habit.span()).start() && source.codeAt(start) >= 0x80;
  }

  /** The first habit of the list that the line shows, without its comment or else with it. */
  private @Nullable Diagnostic find(int number, boolean onlyConstructs) {
    Span extent = source.line(number);
    if (extent.end() - extent.start() > LONGEST_LINE) {
      return null;
    }
    List<Span> pieces = tokensIn(extent);
    Diagnostic found = pieces.isEmpty() ? null : find(line(pieces), onlyConstructs);
    if (found != null || pieces.isEmpty()) {
      return found;
    }
    int rest = pieces.get(pieces.size() - 1).end();
    while (rest < extent.end() && Character.isWhitespace(source.codeAt(rest))) {
      rest++;
    }
    pieces.add(source.span(rest, extent.end()));
    return rest < extent.end() ? find(line(pieces), onlyConstructs) : null;
  }

  private @Nullable Diagnostic find(Line line, boolean onlyConstructs) {
    for (Map.Entry<Habit, Pattern> habit : patterns.entrySet()) {
      Matcher match = habit.getValue().matcher(line.text());
      if ((!onlyConstructs || habit.getKey().spansLines()) && match.find()) {
        return report(habit.getKey(), line, match);
      }
    }
    return null;
  }

  private Diagnostic report(Habit habit, Line line, Matcher match) {
    Span whole = span(line, match.start(), match.end());
    Span marked =
        habit.pattern().contains("(?<at>") ? span(line, match.start("at"), match.end("at")) : whole;
    Diagnostic error = Diagnostic.error(marked, "unexpected " + Words.quote(marked.text()));
    if (habit.replacement() == null) {
      return error.help(habit.help());
    }
    // The cure covers each such place on the line, or the line that it shows would still be wrong.
    String first = filledIn(habit.replacement(), line, match);
    StringBuilder cure = new StringBuilder();
    int copied = whole.start();
    do {
      Span place = span(line, match.start(), match.end());
      cure.append(source.text(copied, place.start()))
          .append(filledIn(habit.replacement(), line, match));
      copied = place.end();
    } while (match.find());
    Span cured = source.span(whole.start(), copied);
    return error
        .help(habit.help() + ": write " + shown(cured, cure.toString(), first))
        .fix(cured, cure.toString());
  }

  /** The replacement, with the source text of a group for each {@code $1}. */
  private String filledIn(String replacement, Line line, Matcher match) {
    return GROUP
        .matcher(replacement)
        .replaceAll(
            reference -> {
              int group = Integer.parseInt(reference.group(1));
              return match.start(group) < 0
                  ? ""
                  : Matcher.quoteReplacement(
                      span(line, match.start(group), match.end(group)).text());
            });
  }

  /** The cured line if it is short, since a whole line is easier to follow than a piece. */
  private String shown(Span place, String replacement, String piece) {
    Span line = source.line(place.line());
    String cured =
        (source.text(line.start(), place.start())
                + replacement
                + source.text(place.end(), line.end()))
            .strip();
    return "`" + (cured.length() <= LONGEST_SHOWN ? cured : piece) + "`";
  }

  private Span span(Line line, int start, int end) {
    return source.span(line.offsets().get(start), line.offsets().get(end));
  }

  private Line line(List<Span> pieces) {
    StringBuilder text = new StringBuilder();
    List<Integer> offsets = new ArrayList<>();
    for (Span piece : pieces) {
      for (int offset = piece.start(); offset < piece.end(); offset++) {
        // A blank inside a string must not pass for the gap between two tokens.
        int code = source.codeAt(offset);
        text.append(code == ' ' || !Character.isBmpCodePoint(code) ? '_' : (char) code);
        offsets.add(offset);
      }
      text.append(' ');
      offsets.add(piece.end());
    }
    return new Line(text.substring(0, text.length() - 1), offsets);
  }

  /** The places of the written tokens that begin in the extent, as far as they lie in it. */
  private List<Span> tokensIn(Span extent) {
    int index =
        Collections.binarySearch(
            tokens,
            Grammar.implied(Token.EOF, extent.start()),
            (token, start) -> token.getStartIndex() < start.getStartIndex() ? -1 : 1);
    return tokens.subList(-index - 1, tokens.size()).stream()
        .takeWhile(token -> token.getStartIndex() < extent.end())
        .filter(token -> token.getStopIndex() >= token.getStartIndex())
        .map(
            token ->
                source.span(
                    token.getStartIndex(), Math.min(token.getStopIndex() + 1, extent.end())))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
