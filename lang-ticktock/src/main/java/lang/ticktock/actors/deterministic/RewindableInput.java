package lang.ticktock.actors.deterministic;

import lang.core.runtime.Context;
import lang.core.value.Seq;
import lang.ticktock.actors.model.Wait;

/**
 * This class reads standard input once and keeps it. A search can then backtrack over a read, and
 * every order of steps sees the same text.
 */
final class RewindableInput {
  private final Context context;
  private final StringBuilder text = new StringBuilder();
  int position;

  RewindableInput(Context context) {
    this.context = context;
  }

  Object answer(Wait.Read read) {
    int start = position;
    for (long left = read.count(); left > 0 && hasMore(); left--) {
      int character = text.codePointAt(position);
      position += Character.charCount(character);
      if (read.line() && character == '\n') {
        return Seq.of(text.substring(start, position - 1));
      }
    }
    return Seq.of(text.substring(start, position));
  }

  private boolean hasMore() {
    if (position == text.length()) {
      text.append(context.input().read(1));
    }
    return position < text.length();
  }
}
