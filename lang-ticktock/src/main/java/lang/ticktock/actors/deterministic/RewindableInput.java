package lang.ticktock.actors.deterministic;

import lang.core.runtime.Context;
import lang.core.value.Seq;
import lang.ticktock.actors.model.Wait;

/** Standard input, read once and kept, so that every run can read it from its start. */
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
