package lang.microru.runtime;

import lang.core.runtime.Noun;
import lang.core.value.Values;

/** A wrapper that keeps a thunk from being forced. */
@Noun("pack")
public record Pack(Object content) {
  @Override
  public boolean equals(Object other) {
    return other instanceof Pack pack && Values.equal(content, pack.content);
  }

  @Override
  public int hashCode() {
    return Values.hash(content) + 1;
  }
}
