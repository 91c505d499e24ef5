package lang.ticktock.actors.deterministic;

import java.util.IdentityHashMap;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.Seq;
import lang.ticktock.actors.model.ActorClass;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.Journal;

/**
 * The fingerprinter hashes values to 64 bits, so that a search can recognise a state that it has
 * visited without storing it. Unlike {@code ==} it tells apart all that a program could, such as -0
 * and 0, or a string and a list.
 */
public final class Fingerprinter {
  private final ActorSystem system;
  private final IdentityHashMap<Object, Long> identities = new IdentityHashMap<>();
  private long unique;
  private int partsLeft;

  Fingerprinter(ActorSystem system) {
    this.system = system;
  }

  public static long mix(long before, long next) {
    long bits = (before ^ (before >>> 29)) * 0x9E3779B97F4A7C15L + next + 1;
    bits = (bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L;
    return bits ^ (bits >>> 31);
  }

  long ofIdentity(Object thing) {
    return identities.computeIfAbsent(thing, unseen -> ++unique);
  }

  long of(long before, Journal journal) {
    Journal.Invocation stopped = journal.invocation();
    long fingerprint = mix(before, ofIdentity(stopped.handler()));
    return of(
        of(of(fingerprint, stopped.stateArguments()), stopped.messageArguments()),
        journal.results());
  }

  long of(long before, Object[] values) {
    partsLeft = system.thresholds().mostParts();
    long fingerprint = mix(before, values.length);
    for (Object value : values) {
      fingerprint = mix(fingerprint, of(value));
    }
    return fingerprint;
  }

  private long of(Object value) {
    if (value instanceof Double number) {
      return mix(1, Double.doubleToLongBits(number));
    }
    if (value instanceof Seq list && (partsLeft -= list.size()) >= 0) {
      long fingerprint = list.isSpelt() ? 2 : 3;
      for (Object item : list.toArray()) {
        fingerprint = mix(fingerprint, of(item));
      }
      return mix(fingerprint, list.size());
    }
    if (value instanceof Hash hash && (partsLeft -= hash.size()) >= 0) {
      long fingerprint = 4;
      for (Hash.Pair pair : hash.pairs()) {
        fingerprint = mix(mix(fingerprint, of(pair.key())), of(pair.value()));
      }
      return fingerprint;
    }
    return mix(
        5,
        value instanceof Nil || value instanceof ActorClass || value instanceof Boolean
            ? ofIdentity(value)
            : ++unique);
  }
}
