package lang.core.source;

/** The code points of a source from {@code start} up to, but without, {@code end}. */
public record Span(Source source, int start, int end) {
  /** The line of its start, from 1. */
  public int line() {
    return source.lineOf(start);
  }

  /** The column of its start, in code points from 1. */
  public int column() {
    return source.columnOf(start);
  }

  /** The text that it covers. */
  public String text() {
    return source.text(start, end);
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  /** The empty span at its end, which is the place for an insertion after it. */
  public Span after() {
    return new Span(source, end, end);
  }

  /** Whether {@code next} begins on the line where this span ends. */
  public boolean sharesLineWith(Span next) {
    return source.lineOf(end) == next.line();
  }

  /** Whether a cursor at {@code offset} is in this span or at one of its ends. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  // A record's own equals and hashCode take the JVM some 20 ms to link, which a short run would
  // notice.
  @Override
  public boolean equals(Object other) {
    return other instanceof Span span
        && source.equals(span.source)
        && start == span.start
        && end == span.end;
  }

  @Override
  public int hashCode() {
    return (source.hashCode() * 31 + start) * 31 + end;
  }

  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
