package lang.ticktock.syntax;

/**
 * What to write in place of a word from another language. It may be a syntax error or an unknown
 * name.
 */
public final class Advice {
  public static final String CHOICE = "a choice is `when => condition commands => true commands ;`";
  public static final String NO_LOOPS = "there are no loops: let the actor send itself a message";

  private Advice() {}
}
