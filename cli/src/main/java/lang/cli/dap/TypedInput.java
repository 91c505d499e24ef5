package lang.cli.dap;

import lang.core.internal.runtime.InputFeed;

/**
 * The standard input of a program that was launched with none. It asks the user for each line,
 * which then comes as the text of an expression in the editor's debug console.
 */
final class TypedInput extends InputFeed {
  /** The line that ends the input, since a console cannot send Ctrl-D itself. */
  private static final String END = "^D";

  private final Events events;
  private volatile boolean hasAsked;

  TypedInput(Events events) {
    this.events = events;
  }

  @Override
  protected void demand() {
    String ending = hasAsked ? "" : ", or " + END + " to end the input";
    // The answer may come before the event has been sent to its end.
    hasAsked = true;
    events.say(
        "the program waits for input: while it runs, type a line in the debug console" + ending);
  }

  boolean hasAsked() {
    return hasAsked;
  }

  void type(String line) {
    if (line.equals(END)) {
      end(null);
    } else {
      supply(line + "\n");
    }
  }
}
