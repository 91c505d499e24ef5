package lang.core.internal.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lang.core.internal.compiler.Limits;

/** Keeps something for each of the texts that were used last, as far as the limits allow. */
public final class RecentTexts<T> {
  private final Limits.Caches limits;
  private final Map<List<Object>, T> recent = new LinkedHashMap<>(16, 0.75f, true);

  public RecentTexts(Limits limits) {
    this.limits = limits.caches;
  }

  /** What is kept for the text as a part of {@code file}; {@code maker} makes it if nothing is. */
  public synchronized T get(String text, Object file, Supplier<T> maker) {
    if (text.length() > limits.longestText()) {
      return maker.get();
    }
    T kept = recent.computeIfAbsent(List.of(text, file), key -> maker.get());
    if (recent.size() > limits.texts()) {
      recent.remove(recent.keySet().iterator().next());
    }
    return kept;
  }
}
