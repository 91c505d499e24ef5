package lang.core.internal.runtime;

import java.util.Arrays;

/**
 * Keeps a replay from printing again what the user has seen. It counts the writes. It also keeps
 * the hashes of the first {@code mostHashes} of them, since a replay may print other text if the
 * user had changed a variable.
 */
final class ReplayOutputFilter {
  private final int mostHashes;
  private int[] hashes = new int[16];
  private long shown;
  private long position;

  ReplayOutputFilter(int mostHashes) {
    this.mostHashes = mostHashes;
  }

  /**
   * Counts a write, and tells whether it is to be shown. Once one differs, all that follow are new.
   */
  boolean offer(byte[] text) {
    long index = position++;
    int hash = Arrays.hashCode(text);
    if (index < shown
        && (index >= mostHashes || index >= hashes.length || hashes[(int) index] == hash)) {
      return false;
    }
    if (index < mostHashes) {
      if (index >= hashes.length) {
        hashes = Arrays.copyOf(hashes, (int) Math.min(mostHashes, 2 * index));
      }
      hashes[(int) index] = hash;
    }
    shown = position;
    return true;
  }

  /** Counts a write that is not shown, whatever it is. */
  void skip() {
    position++;
  }

  void rewind() {
    position = 0;
  }
}
