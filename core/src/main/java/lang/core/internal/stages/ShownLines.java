package lang.core.internal.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lang.core.diagnostic.Words;
import lang.core.internal.report.Listing;
import lang.core.internal.report.Listing.Line;
import lang.core.internal.report.Listing.Piece;
import lang.core.internal.runtime.Site;
import lang.core.syntax.Lexeme.Category;

/**
 * The lines of a listing that the page shows: those that stand for the source in a {@link
 * SourcePrefix}, wherever they are, with a few around them as in a diff. A note stands for each run
 * of the others.
 */
final class ShownLines {
  private static final int MOST_LINES = 15_000;
  private static final int LONGEST_PIECE = 300;
  private static final int CONTEXT = 2;

  final List<Line> lines = new ArrayList<>();
  private final SourcePrefix prefix;

  /** The last lines that were not wanted, in case the next one is. */
  private final Deque<Line> before = new ArrayDeque<>();

  private int sinceWanted = CONTEXT;
  private int leftOut;
  private boolean isCut;

  private ShownLines(SourcePrefix prefix) {
    this.prefix = prefix;
  }

  static ShownLines of(Listing listing, SourcePrefix prefix) {
    ShownLines shown = new ShownLines(prefix);
    listing.forEachLine(shown::offer);
    shown.leftOut += shown.before.size();
    shown.noteGap();
    return shown;
  }

  /** All of a listing that has just the prefix's text. */
  static ShownLines ofSource(Listing listing, SourcePrefix prefix) {
    ShownLines shown = new ShownLines(prefix);
    listing.forEachLine(shown.lines::add);
    shown.isCut = prefix.isCut();
    return shown;
  }

  boolean isCut() {
    return isCut;
  }

  private void offer(Line line) {
    sinceWanted = !prefix.isCut() || isWanted(line) ? 0 : sinceWanted + 1;
    before.add(line);
    if (sinceWanted <= CONTEXT && lines.size() < MOST_LINES) {
      noteGap();
      while (!before.isEmpty()) {
        lines.add(shortened(before.remove()));
      }
    } else if (before.size() > CONTEXT) {
      before.remove();
      leftOut++;
    }
  }

  /** A node that goes on past the prefix, as the whole program does, is not enough. */
  private boolean isWanted(Line line) {
    for (Piece piece : line.pieces()) {
      if (prefix.shows(piece.span()) && piece.span().end() <= prefix.end()) {
        return true;
      }
    }
    return false;
  }

  private void noteGap() {
    if (leftOut > 0) {
      String text = "… " + Words.count(leftOut, "line") + " left out";
      lines.add(new Line(0, List.of(new Piece(text, Category.COMMENT, Site.NOWHERE))));
      leftOut = 0;
      isCut = true;
    }
  }

  private static Line shortened(Line line) {
    return new Line(line.depth(), line.pieces().stream().map(ShownLines::shortened).toList());
  }

  private static Piece shortened(Piece piece) {
    String text = piece.text();
    return text.codePointCount(0, text.length()) <= LONGEST_PIECE
        ? piece
        : new Piece(
            text.substring(0, text.offsetByCodePoints(0, LONGEST_PIECE)) + "…",
            piece.category(),
            piece.span());
  }
}
