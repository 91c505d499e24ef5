package lang.core.ir;

/** The end of a {@link Expr.Labeled} expression, which {@link Expr.Exit} can jump to. */
public final class Label {
  private final String name;

  /** The name is only for dumps; each label is distinct. */
  public Label(String name) {
    this.name = name;
  }

  /** What dumps call it. */
  public String name() {
    return name;
  }
}
