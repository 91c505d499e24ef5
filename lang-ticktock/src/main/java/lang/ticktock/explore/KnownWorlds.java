package lang.ticktock.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The future of each world that has been searched, by its fingerprint. It is an open table of
 * numbers, since a map of millions of objects keeps the collector busier than the search. Past its
 * bounds it forgets, and the search is slower, but still right.
 */
final class KnownWorlds {

  private static final int FREE = 0;
  private static final int FORGOTTEN = -1;

  /** Pairs of a fingerprint and its future's number, counted from 1; at most half are in use. */
  private long[] table = new long[1 << 10];

  private int worlds;
  private final List<Future> futures = new ArrayList<>();
  private final Map<Future, Integer> numbers = new HashMap<>();

  private final long mostWords;
  private final long mostFutures;

  /** Half of the bytes are for the table, and half for futures of about 250 bytes each. */
  KnownWorlds(long bytes) {
    this.mostWords = bytes / 2 / Long.BYTES;
    this.mostFutures = bytes / 2 / 250;
  }

  @Nullable Future get(long print) {
    int number = (int) table[placeOf(print) + 1];
    return number > 0 ? futures.get(number - 1) : null;
  }

  void put(long print, Future future) {
    int place = placeOf(print);
    if (table[place + 1] == FREE && 4 * worlds >= table.length) {
      if (2L * table.length <= mostWords) {
        grow();
        place = placeOf(print);
      } else if (place == homeOf(print)) {
        return;
      } else {
        place = homeOf(print);
      }
    }
    worlds += table[place + 1] == FREE ? 1 : 0;
    table[place] = print;
    table[place + 1] = numberOf(future);
  }

  private int numberOf(Future future) {
    Integer number = numbers.get(future);
    if (number == null && futures.size() < mostFutures) {
      futures.add(future);
      number = futures.size();
      numbers.put(future, number);
    }
    return number == null ? FORGOTTEN : number;
  }

  private int homeOf(long print) {
    return (int) print & (table.length - 2);
  }

  private int placeOf(long print) {
    int place = homeOf(print);
    while (table[place + 1] != FREE && table[place] != print) {
      place = (place + 2) & (table.length - 2);
    }
    return place;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (int i = 0; i < old.length; i += 2) {
      if (old[i + 1] != FREE) {
        System.arraycopy(old, i, table, placeOf(old[i]), 2);
      }
    }
  }
}
