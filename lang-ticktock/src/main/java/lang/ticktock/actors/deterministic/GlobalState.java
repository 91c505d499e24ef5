package lang.ticktock.actors.deterministic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lang.core.runtime.Context;
import lang.ticktock.actors.model.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * A global state is a node of the program's state space: all the actors and their waiting messages
 * between two steps, with the positions of the input and of the random generator. It is immutable,
 * so a search backtracks simply by going on from an earlier one.
 */
public final class GlobalState {
  /** A step that could be taken: a message to deliver, or with no envelope, a sleeper to wake. */
  public static final class Transition {
    /** The receiver's place among the snapshots. */
    final int index;

    public final int receiver;
    public final int sender;
    final long age;
    final @Nullable Envelope envelope;
    final long fingerprint;

    Transition(
        int index,
        int receiver,
        int sender,
        long age,
        @Nullable Envelope envelope,
        long fingerprint) {
      this.index = index;
      this.receiver = receiver;
      this.sender = sender;
      this.age = age;
      this.envelope = envelope;
      this.fingerprint = fingerprint;
    }
  }

  private static final Comparator<Transition> OLDEST_FIRST =
      Comparator.comparingLong(transition -> transition.age);

  final ActorSnapshot[] snapshots;
  final Context.Checkpoint checkpoint;

  /** How many transitions there have been. */
  final long transitions;

  GlobalState(ActorSnapshot[] snapshots, Context.Checkpoint checkpoint, long transitions) {
    this.snapshots = snapshots;
    this.checkpoint = checkpoint;
    this.transitions = transitions;
  }

  /**
   * The steps that may come next. The first is the plain one: the oldest message, or else the first
   * sleeper.
   */
  public List<Transition> choices() {
    List<Transition> choices = new ArrayList<>();
    for (ActorSnapshot snapshot : snapshots) {
      boolean sleeps = snapshot.local().journal() != null;
      Transition previous = null;
      for (Transition transition : snapshot.inbox()) {
        if (sleeps
            ? transition.envelope == null
            : previous == null || previous.sender != transition.sender) {
          choices.add(transition);
        }
        previous = transition;
      }
    }
    choices.sort(OLDEST_FIRST);
    return choices;
  }

  /**
   * The same for two states that have the same actors, inboxes, input position and random state,
   * whatever order led to them.
   */
  public long fingerprint() {
    long fingerprint = Fingerprinter.mix(checkpoint.random(), checkpoint.input());
    for (ActorSnapshot snapshot : snapshots) {
      fingerprint += snapshot.fingerprint();
    }
    return fingerprint;
  }

  /** About how many references the state holds. */
  public int size() {
    int size = snapshots.length;
    for (ActorSnapshot snapshot : snapshots) {
      size += snapshot.inbox().length;
    }
    return size;
  }
}
