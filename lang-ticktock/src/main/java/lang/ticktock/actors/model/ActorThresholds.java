package lang.ticktock.actors.model;

/**
 * These are the thresholds of Tick-tock's optimisations and schedulers. None of them may change
 * what a program does, so the tests run programs again with the {@link #TINY} ones, which small
 * programs reach past.
 *
 * @param addressCandidates how many of a message's first arguments, and of an actor's first
 *     parameters, are tried as an address
 * @param mostStates the largest class whose interests are analysed; the work grows with the square
 *     of its states
 * @param turnLength how many messages an actor handles in one turn, unless more were waiting
 * @param farBehind how many new messages in an inbox make their sender slow down
 * @param throttleNanos how long such a sender then pauses
 * @param balanceNanos the least time between two attempts to move actors to another worker
 * @param longTurnNanos the least average length of the turns that are worth moving to another core
 * @param queueCapacity the first size of a worker's queue, a power of two
 * @param mostParts how many items of lists and hashes one fingerprint covers; a larger value counts
 *     as unlike any other, which costs only a missed match
 * @param stateCacheBytes the most memory in which a search remembers states
 */
public record ActorThresholds(
    int addressCandidates,
    int mostStates,
    int turnLength,
    int farBehind,
    long throttleNanos,
    long balanceNanos,
    long longTurnNanos,
    int queueCapacity,
    int mostParts,
    long stateCacheBytes) {
  public static final ActorThresholds USUAL =
      new ActorThresholds(8, 100, 1024, 1 << 16, 1_000_000, 1_000_000, 2000, 256, 2000, 512L << 20);
  public static final ActorThresholds TINY =
      new ActorThresholds(2, 4, 2, 3, 1000, 0, 0, 2, 2, 1 << 13);
}
