package lang.ticktock.actors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the actors and their waiting messages between two steps. It never changes. */
public final class World {
  /** A step that could be taken: a message to deliver, or with no envelope, a sleeper to wake. */
  public static final class Letter {
    /** The receiver's place among the members. */
    final int index;

    public final int receiver;
    public final int sender;
    final long age;
    final @Nullable Envelope envelope;
    final long print;

    Letter(int index, int receiver, int sender, long age, @Nullable Envelope envelope, long print) {
      this.index = index;
      this.receiver = receiver;
      this.sender = sender;
      this.age = age;
      this.envelope = envelope;
      this.print = print;
    }
  }

  private static final Comparator<Letter> OLDEST_FIRST =
      Comparator.comparingLong(letter -> letter.age);

  final Member[] members;
  final long dice;
  final int inputPosition;

  /** How many letters there have been. */
  final long letters;

  World(Member[] members, long dice, int inputPosition, long letters) {
    this.members = members;
    this.dice = dice;
    this.inputPosition = inputPosition;
    this.letters = letters;
  }

  /**
   * The steps that may come next. The first is the plain one: the oldest message, or else the first
   * sleeper.
   */
  public List<Letter> choices() {
    List<Letter> choices = new ArrayList<>();
    for (Member member : members) {
      boolean sleeps = member.mind().journal() != null;
      Letter previous = null;
      for (Letter letter : member.inbox()) {
        if (sleeps
            ? letter.envelope == null
            : previous == null || previous.sender != letter.sender) {
          choices.add(letter);
        }
        previous = letter;
      }
    }
    choices.sort(OLDEST_FIRST);
    return choices;
  }

  /** The same for two worlds that have the same futures, whatever order led to them. */
  public long fingerprint() {
    long print = Fingerprints.mix(dice, inputPosition);
    for (Member member : members) {
      print += member.print();
    }
    return print;
  }

  /** About how many references the world holds. */
  public int size() {
    int size = members.length;
    for (Member member : members) {
      size += member.inbox().length;
    }
    return size;
  }
}
