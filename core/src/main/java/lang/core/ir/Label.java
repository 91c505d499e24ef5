package lang.core.ir;

/** The end of a {@link Expr.Labeled} expression, which {@link Expr.Exit} can jump to. */
public final class Label {
  private final String name;

  public Label(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }
}
