package lang.core.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import lang.core.internal.frontend.LookAlikes;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** "did you mean" with the closest candidate, or {@code otherwise} if none is close. */
  public static @Nullable String advice(
      String wrong, Collection<String> candidates, @Nullable String otherwise) {
    String best = closest(wrong, candidates);
    if (best == null) {
      return otherwise;
    }
    boolean looksTheSame = LookAlikes.ascii(best).equals(LookAlikes.ascii(wrong));
    return "did you mean `"
        + best
        + "`?"
        + (looksTheSame ? " " + LookAlikes.difference(wrong, best) : "");
  }

  /** The candidate that is fewest edits away, or null if none is close. */
  public static @Nullable String closest(String wrong, Collection<String> candidates) {
    if (wrong.length() > LONGEST_COMPARED) {
      return null;
    }
    String best = null;
    int bestDistance = wrong.length() / 3 + 1;
    for (String candidate : new TreeSet<>(candidates)) {
      if (Math.abs(candidate.length() - wrong.length()) < bestDistance
          && !candidate.equals(wrong)) {
        int distance = distance(folded(wrong), folded(candidate));
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  private static String folded(String word) {
    return LookAlikes.ascii(word).toLowerCase(Locale.ROOT);
  }

  /** Edits between two words, where swapping neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
