package lang.ticktock.actors.deterministic;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lang.core.diagnostic.Words;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;

/**
 * A schedule is an order of steps that {@code lang explore} prints and {@code --schedule} replays.
 * It is stored as its departures from the plain order, in which the oldest message goes first. In
 * text, {@code v1:12:3.2} is a run of 12 steps that after 3 of them takes the one at index 2 of
 * {@link GlobalState#choices}. Users store these, so a change in what a step is, or in the order of
 * choices, needs a new version.
 *
 * @param departures the choice, by the number of steps before it
 */
public record Schedule(int steps, SortedMap<Integer, Integer> departures) {
  private static final String VERSION = "v1";

  public static Schedule parse(String text) {
    List<String> parts = List.of(text.split(":", -1));
    if (!parts.get(0).equals(VERSION) && parts.get(0).matches("v\\d+")) {
      throw new UsageError(
          "the schedule is of version " + parts.get(0) + ", which this release does not know",
          "explore the program again");
    }
    if (parts.size() < 2
        || !parts.get(0).equals(VERSION)
        || !parts.get(1).matches("\\d{1,9}")
        || !parts.stream().skip(2).allMatch(part -> part.matches("\\d{1,9}\\.\\d{1,9}"))) {
      throw new UsageError(
          Words.quote(text) + " is not a schedule",
          "`lang explore` prints schedules, such as v1:12:3.2");
    }
    SortedMap<Integer, Integer> departures = new TreeMap<>();
    for (String part : parts.subList(2, parts.size())) {
      int dot = part.indexOf('.');
      departures.put(
          Integer.valueOf(part.substring(0, dot)), Integer.valueOf(part.substring(dot + 1)));
    }
    return new Schedule(Integer.parseInt(parts.get(1)), departures);
  }

  /**
   * Runs the program in this order. An error in the program is news whether the schedule fits or
   * not.
   */
  public void replay(Stepper stepper, boolean mayEndEarly) {
    if (!departures.tailMap(steps).isEmpty()) {
      throw misfit("it departs from the plain order after its last step");
    }
    GlobalState state = stepper.state();
    for (int taken = 0; taken < steps; taken++) {
      List<GlobalState.Transition> choices = state.choices();
      int choice = departures.getOrDefault(taken, 0);
      if (choice >= choices.size()) {
        throw misfit("step " + (taken + 1) + " cannot be taken");
      }
      Stepper.StepResult step = stepper.take(state, choices.get(choice));
      if (step.thrown() instanceof Stop && taken + 1 < steps && !mayEndEarly) {
        throw misfit("the program exits in step " + (taken + 1) + " of " + steps);
      }
      if (step.thrown() != null) {
        throw Threads.unchecked(step.thrown());
      }
      state = step.state();
    }
    if (!state.choices().isEmpty()) {
      throw misfit("the program goes on after its " + steps + " steps");
    }
  }

  private static UsageError misfit(String reason) {
    return new UsageError(
        "the schedule does not fit the program: " + reason,
        "a schedule holds for one program, with the same arguments and input; explore it again");
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(VERSION + ":" + steps);
    departures.forEach(
        (before, choice) -> text.append(':').append(before).append('.').append(choice));
    return text.toString();
  }
}
