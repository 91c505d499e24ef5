package lang.ticktock.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state cache holds the summary of each state that has been searched, by its fingerprint. It is
 * an open-addressed hash table in an array of {@code long}, since a map of millions of objects
 * would keep the garbage collector busier than the search. When it is full it forgets states, which
 * makes the search slower, but not wrong.
 */
final class StateCache {

  private static final int FREE = 0;
  private static final int FORGOTTEN = -1;

  /** Pairs of a fingerprint and its summary's number, counted from 1; at most half are in use. */
  private long[] table = new long[1 << 10];

  private int states;
  private final List<SearchSummary> summaries = new ArrayList<>();
  private final Map<SearchSummary, Integer> numbers = new HashMap<>();

  private final long mostWords;
  private final long mostSummaries;

  /** Half of the bytes are for the table, and half for summaries of about 250 bytes each. */
  StateCache(long bytes) {
    this.mostWords = bytes / 2 / Long.BYTES;
    this.mostSummaries = bytes / 2 / 250;
  }

  @Nullable SearchSummary get(long fingerprint) {
    int number = (int) table[placeOf(fingerprint) + 1];
    return number > 0 ? summaries.get(number - 1) : null;
  }

  void put(long fingerprint, SearchSummary summary) {
    int place = placeOf(fingerprint);
    if (table[place + 1] == FREE && 4 * states >= table.length) {
      if (2L * table.length <= mostWords) {
        grow();
        place = placeOf(fingerprint);
      } else if (place == homeOf(fingerprint)) {
        return;
      } else {
        place = homeOf(fingerprint);
      }
    }
    states += table[place + 1] == FREE ? 1 : 0;
    table[place] = fingerprint;
    table[place + 1] = numberOf(summary);
  }

  private int numberOf(SearchSummary summary) {
    Integer number = numbers.get(summary);
    if (number == null && summaries.size() < mostSummaries) {
      summaries.add(summary);
      number = summaries.size();
      numbers.put(summary, number);
    }
    return number == null ? FORGOTTEN : number;
  }

  private int homeOf(long fingerprint) {
    return (int) fingerprint & (table.length - 2);
  }

  private int placeOf(long fingerprint) {
    int place = homeOf(fingerprint);
    while (table[place + 1] != FREE && table[place] != fingerprint) {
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
