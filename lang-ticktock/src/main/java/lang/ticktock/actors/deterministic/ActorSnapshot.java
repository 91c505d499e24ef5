package lang.ticktock.actors.deterministic;

import java.util.Arrays;
import java.util.function.Predicate;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.State;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot is one actor's part of a {@link GlobalState}: its local state and its inbox. It is
 * immutable, so the states of a search share the snapshots of the actors that a step left alone.
 *
 * @param id identifies the actor by its parent and by how many actors that had started before it,
 *     and so is the same in every order of steps
 * @param inbox sorted by sender, and then oldest first
 */
@SuppressWarnings("ArrayRecordComponent") // Snapshots are compared by their fingerprints.
record ActorSnapshot(
    int id, Actor actor, LocalState local, GlobalState.Transition[] inbox, long fingerprint) {
  private static final GlobalState.Transition[] EMPTY = {};

  /** All that the actor's own steps change. It has a journal while it sleeps. */
  @SuppressWarnings("ArrayRecordComponent")
  record LocalState(
      State state,
      Object[] arguments,
      @Nullable Journal journal,
      long sleptNanos,
      int children,
      long fingerprint) {}

  static ActorSnapshot of(int id, Actor actor, LocalState local) {
    return of(id, actor, local, EMPTY);
  }

  private static ActorSnapshot of(
      int id, Actor actor, LocalState local, GlobalState.Transition[] inbox) {
    long fingerprint = Fingerprinter.mix(id, local.fingerprint());
    for (GlobalState.Transition transition : inbox) {
      fingerprint = Fingerprinter.mix(fingerprint, transition.fingerprint);
    }
    return new ActorSnapshot(id, actor, local, inbox, fingerprint);
  }

  ActorSnapshot receiving(GlobalState.Transition transition) {
    int place = inbox.length;
    while (place > 0 && inbox[place - 1].sender > transition.sender) {
      place--;
    }
    GlobalState.Transition[] longer = Arrays.copyOf(inbox, inbox.length + 1);
    System.arraycopy(inbox, place, longer, place + 1, inbox.length - place);
    longer[place] = transition;
    return of(id, actor, local, longer);
  }

  ActorSnapshot after(LocalState changed, Predicate<GlobalState.Transition> stays) {
    GlobalState.Transition[] kept = new GlobalState.Transition[inbox.length];
    int count = 0;
    for (GlobalState.Transition transition : inbox) {
      if (stays.test(transition)) {
        kept[count++] = transition;
      }
    }
    return of(id, actor, changed, count == 0 ? EMPTY : Arrays.copyOf(kept, count));
  }
}
