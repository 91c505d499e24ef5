package lang.core.internal.compiler.flat;

import java.util.HashMap;
import java.util.Map;

/** Gives out names that a class file accepts, each once, and as close to the source's as can be. */
public final class JvmNames {
  private static final int LONGEST = 80;

  private final Map<String, Integer> uses = new HashMap<>();

  public String unique(String wish) {
    String name = plain(wish);
    int earlier = uses.getOrDefault(name, 0);
    uses.put(name, earlier + 1);
    return earlier == 0 ? name : name + "$" + earlier;
  }

  public static String plain(String name) {
    char[] letters = name.substring(0, Math.min(name.length(), LONGEST)).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = letters[i] < 128 && Character.isLetterOrDigit(letters[i]) ? letters[i] : '_';
    }
    return letters.length == 0 ? "main" : new String(letters);
  }
}
