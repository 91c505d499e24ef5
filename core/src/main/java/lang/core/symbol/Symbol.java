package lang.core.symbol;

import java.util.Locale;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** Something that a name can mean. */
public final class Symbol {
  /** What editors show a symbol as. */
  public enum Kind {
    VARIABLE,
    CONSTANT,
    PARAMETER,
    FUNCTION,
    TYPE,
    FIELD,
    STATE,
    MESSAGE,
    BUILTIN
  }

  private final String name;
  private final Kind kind;
  private final @Nullable Span declaration;
  private final Var variable;
  private final @Nullable Object meaning;
  private boolean used;

  /** {@code meaning} is the dialect's own knowledge, such as a type; its text is shown on hover. */
  public Symbol(
      String name, Kind kind, @Nullable Span declaration, Var variable, @Nullable Object meaning) {
    this.name = name;
    this.kind = kind;
    this.declaration = declaration;
    this.variable = variable;
    this.meaning = meaning;
  }

  /** A symbol that lives outside the scopes and holds no value, such as a message. */
  public Symbol(Name name, Kind kind, @Nullable Object meaning) {
    this(name.text(), kind, name.span(), new Var(name.text()), meaning);
  }

  /** Its name in the source. */
  public String name() {
    return name;
  }

  /** What editors show it as. */
  public Kind kind() {
    return kind;
  }

  /** Where it is declared; a built-in has no such place. */
  public @Nullable Span declaration() {
    return declaration;
  }

  /** Whether this occurrence of the name is its declaration. */
  public boolean isDeclaredBy(Name occurrence) {
    return declaration != null
        && declaration.source() == occurrence.span().source()
        && declaration.start() == occurrence.span().start();
  }

  /** Where the compiled program keeps the value. */
  public Var variable() {
    return variable;
  }

  /**
   * The dialect's knowledge of the symbol, if it is of this class. A built-in's is its operation.
   */
  public <T> @Nullable T meaning(Class<T> type) {
    return type.isInstance(meaning) ? type.cast(meaning) : null;
  }

  /** Whether anything reads it. */
  public boolean isUsed() {
    return used;
  }

  void markUsed() {
    used = true;
  }

  /** One line for an editor or the REPL. */
  public String describe() {
    if (meaning instanceof Operation builtin) {
      return builtin.signature(name);
    }
    return kind.name().toLowerCase(Locale.ROOT)
        + " "
        + name
        + (meaning == null ? "" : ": " + meaning);
  }
}
