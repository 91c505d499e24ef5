package lang.core.diagnostic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** One error or warning. The pass that finds it adds labels and help with the chaining methods. */
public final class Diagnostic {
  /** Whether the program can still run. */
  public enum Severity {
    ERROR,
    WARNING;

    /** The severity as a message spells it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Another place that explains the diagnostic. */
  public record Remark(Span span, String text) {}

  /** The one edit that cures the diagnostic. Editors offer it as a quick fix. */
  public record Fix(Span span, String replacement) {}

  private final Severity severity;
  private final @Nullable Span span;
  private final String message;
  private final List<Remark> remarks = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> helps = new ArrayList<>();
  private @Nullable Fix fix;
  private boolean unfinished;
  private boolean minor;

  /** A diagnostic with no place has a null span. */
  public Diagnostic(Severity severity, @Nullable Span span, String message) {
    this.severity = severity;
    this.span = span;
    this.message = message;
  }

  /** A new error, which is not yet reported to any unit. */
  public static Diagnostic error(@Nullable Span span, String message) {
    return new Diagnostic(Severity.ERROR, span, message);
  }

  /** Marks a second place; does nothing if there is no such place. */
  public Diagnostic remark(@Nullable Span place, String text) {
    if (place != null) {
      remarks.add(new Remark(place, text));
    }
    return this;
  }

  /** Adds a line of background. */
  public Diagnostic note(String text) {
    notes.add(text);
    return this;
  }

  /** Says what to do next; does nothing if there is no advice. */
  public Diagnostic help(@Nullable String text) {
    if (text != null) {
      helps.add(text);
    }
    return this;
  }

  /** Offers the candidate that {@code wrong} is a slip for, or else the help {@code otherwise}. */
  public Diagnostic suggest(
      String wrong, Collection<String> candidates, @Nullable String otherwise) {
    return help(Spelling.advice(wrong, candidates, otherwise));
  }

  /** Records the edit that the help describes. An empty {@code place} is an insertion. */
  public Diagnostic fix(Span place, String replacement) {
    fix = new Fix(place, replacement);
    return this;
  }

  /** Advises to write {@code text} in place of the marked text, and records that as the fix. */
  public Diagnostic replaceWith(String text) {
    help("write `" + text + "`");
    return span == null ? this : fix(span, text);
  }

  /** Says whether more text could mend the error, in which case a REPL asks for another line. */
  public Diagnostic unfinished(boolean value) {
    unfinished = value;
    return this;
  }

  /**
   * Marks a warning as one that a right program may well get, such as that of an unused name. Only
   * {@code lang check} and editors show those.
   */
  public Diagnostic minor() {
    minor = true;
    return this;
  }

  /** Whether it is an error or a warning. */
  public Severity severity() {
    return severity;
  }

  /** Whether it keeps the program from running. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Whether it is a warning that is not {@link #minor}. */
  public boolean isLikelyMistake() {
    return !isError() && !minor;
  }

  /** Whether more text could mend it. */
  public boolean isUnfinished() {
    return unfinished;
  }

  /** Its place, if it has one. */
  public @Nullable Span span() {
    return span;
  }

  /** Its first line. */
  public String message() {
    return message;
  }

  /** The other places that explain it. */
  public List<Remark> remarks() {
    return Collections.unmodifiableList(remarks);
  }

  /** Its lines of background. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Its lines of advice. */
  public List<String> helps() {
    return Collections.unmodifiableList(helps);
  }

  /** The edit that cures it, if one is known. */
  public @Nullable Fix fix() {
    return fix;
  }
}
