package lang.ticktock.actors;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One actor at one moment. It never changes, so a search can come back to it.
 *
 * @param id the same for this actor in every order: it stands for who started it, and as which of
 *     its children
 * @param inbox by sender, and then oldest first
 */
@SuppressWarnings("ArrayRecordComponent") // Members are compared by their fingerprints.
record Member(int id, Actor actor, Mind mind, World.Letter[] inbox, long print) {
  private static final World.Letter[] EMPTY = {};

  /** All that the actor's own steps change. It has a journal while it sleeps. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mind(
      State state,
      Object[] arguments,
      @Nullable Journal journal,
      long sleptNanos,
      int children,
      long print) {}

  static Member of(int id, Actor actor, Mind mind) {
    return of(id, actor, mind, EMPTY);
  }

  private static Member of(int id, Actor actor, Mind mind, World.Letter[] inbox) {
    long print = Fingerprints.mix(id, mind.print());
    for (World.Letter letter : inbox) {
      print = Fingerprints.mix(print, letter.print);
    }
    return new Member(id, actor, mind, inbox, print);
  }

  Member receiving(World.Letter letter) {
    int place = inbox.length;
    while (place > 0 && inbox[place - 1].sender > letter.sender) {
      place--;
    }
    World.Letter[] longer = Arrays.copyOf(inbox, inbox.length + 1);
    System.arraycopy(inbox, place, longer, place + 1, inbox.length - place);
    longer[place] = letter;
    return of(id, actor, mind, longer);
  }

  Member after(Mind changed, Predicate<World.Letter> stays) {
    World.Letter[] kept = new World.Letter[inbox.length];
    int count = 0;
    for (World.Letter letter : inbox) {
      if (stays.test(letter)) {
        kept[count++] = letter;
      }
    }
    return of(id, actor, changed, count == 0 ? EMPTY : Arrays.copyOf(kept, count));
  }
}
