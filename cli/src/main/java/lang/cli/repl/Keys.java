package lang.cli.repl;

import static java.util.Objects.requireNonNull;

import org.jline.keymap.KeyMap;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.impl.LineReaderImpl;

/**
 * Binds Tab and Enter in the line editors of the REPL and the debugger, so that pasted text arrives
 * unchanged. Some terminals send a paste as plain keys; it is told from typing by having more input
 * right behind each key.
 */
final class Keys {
  private static final long GAP_MILLIS = 1;

  private Keys() {}

  static void bind(LineReader reader) {
    LineReaderImpl editor = (LineReaderImpl) reader;
    bind(editor, KeyMap.ctrl('I'), "indent-or-complete", () -> tab(editor));
    bind(editor, "\r", "accept-any-line-end", () -> enter(editor));
  }

  private static void tab(LineReaderImpl editor) {
    String before = editor.getBuffer().upToCursor();
    int next = editor.peekCharacter(GAP_MILLIS);
    if (next >= ' ' || next == '\t') {
      editor.getBuffer().write('\t');
    } else if (before.isEmpty() || Character.isWhitespace(before.charAt(before.length() - 1))) {
      editor.getBuffer().write("    ");
    } else {
      editor.callWidget(LineReader.COMPLETE_WORD);
    }
  }

  private static void enter(LineReaderImpl editor) {
    if (editor.peekCharacter(GAP_MILLIS) == '\n') {
      editor.readCharacter();
    }
    editor.callWidget(LineReader.ACCEPT_LINE);
  }

  private static void bind(LineReader editor, String key, String name, Runnable action) {
    editor
        .getWidgets()
        .put(
            name,
            () -> {
              action.run();
              return true;
            });
    requireNonNull(editor.getKeyMaps().get(LineReader.MAIN)).bind(new Reference(name), key);
  }
}
