package lang.conformance;

import java.time.Duration;

/** How a case went. {@code faults} is empty if it passed. */
public record Verdict(Case test, String faults, Duration time) {
  public boolean passed() {
    return faults.isEmpty();
  }
}
