package lang.core.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TapeTest {
  @Test
  void anyReplayGetsTheAnswersOfTheFirstRunAndThenNewOnes() {
    Random random = new Random(1);
    Tape tape = new Tape(10_000);
    List<Long> answers = new ArrayList<>();
    for (int run = 0; run < 100; run++) {
      tape.rewind();
      for (int i = 0, length = random.nextInt(1 + 5 * run); i < length; i++) {
        long fresh = random.nextInt(2);
        if (i == answers.size()) {
          answers.add(fresh);
        }
        assertEquals(answers.get(i), tape.next(() -> fresh));
      }
    }
  }

  @Test
  void repeatedAnswersTakeNoRoom() {
    Tape tape = new Tape(1);
    tape.next(() -> 1);
    tape.next(() -> 1);
    assertFalse(tape.hasOverflowed());
    assertEquals(2, tape.next(() -> 2));
    assertTrue(tape.hasOverflowed());
  }
}
