package lang.core.internal.stages;

import java.util.List;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.source.Source;
import lang.core.source.Span;

/**
 * The part of a source that a tool looks at: the text before the offset {@code end}. The page shows
 * only the start of a large program, so that it is made quickly and a browser can cope with it.
 */
record SourcePrefix(Source source, int end) {
  private static final int MOST_LINES = 500;
  private static final int MOST_CHARACTERS = 25_000;

  static SourcePrefix whole(Source source) {
    int length = source.length();
    // A last line end begins no line that is worth showing.
    return new SourcePrefix(
        source, length > 0 && source.codeAt(length - 1) == '\n' ? length - 1 : length);
  }

  static SourcePrefix ofPage(Source source) {
    int last = source.line(Math.min(source.lineCount(), MOST_LINES)).end();
    return new SourcePrefix(source, Math.min(whole(source).end, Math.min(last, MOST_CHARACTERS)));
  }

  boolean isCut() {
    return end < whole(source).end;
  }

  /** Whether the span is of some text in this source, and not of another file or of none. */
  boolean isOfSource(Span span) {
    return span.source().equals(source) && span.start() < span.end();
  }

  /** The places in the prefix that name a symbol. */
  List<Occurrence> occurrencesIn(Analysis analysis) {
    return analysis.references().occurrences().stream().filter(name -> shows(name.span())).toList();
  }

  /** Whether the span begins in the prefix. */
  boolean shows(Span span) {
    return isOfSource(span) && span.start() < end;
  }
}
