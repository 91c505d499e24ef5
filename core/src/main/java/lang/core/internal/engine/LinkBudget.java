package lang.core.internal.engine;

import lang.core.source.Source;

/**
 * How many more files one program may {@linkplain lang.core.Dependency#link link}. The compiler's
 * stack and memory grow with them.
 */
final class LinkBudget {
  private final int mostCharacters;

  private int files;
  private int length;

  LinkBudget(int files, int mostCharacters) {
    this.mostCharacters = mostCharacters;
    this.files = files;
  }

  boolean isOpen() {
    return files > 0;
  }

  /** Whether there is room for the source; if so, it is counted. */
  boolean take(Source source) {
    if (files == 0 || length + source.length() > mostCharacters) {
      return false;
    }
    files--;
    length += source.length();
    return true;
  }

  /** The characters of the sources that have been taken. */
  int length() {
    return length;
  }
}
