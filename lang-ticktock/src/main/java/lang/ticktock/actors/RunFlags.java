package lang.ticktock.actors;

import java.util.List;
import lang.core.Flag;
import lang.core.runtime.Host;
import lang.ticktock.actors.model.Trace;

/**
 * This class declares Tick-tock's options of {@code lang run}, and reads those that name the
 * initial state and the first message.
 */
public final class RunFlags {
  public static final String SEED = "--schedule-seed";
  public static final String SCHEDULE = "--schedule";
  public static final String TRACE = "--trace";
  public static final String MESSAGE = "--message";
  private static final String STATE = "--state";

  private static final String IDENTIFIER = "[\\p{L}_][\\p{L}_\\p{Nd}]*";

  public static final List<Flag> FLAGS =
      List.of(
          new Flag(
              STATE, "-s", "NAME", IDENTIFIER, "The initial state (default: __initialization__)."),
          new Flag(
              MESSAGE, "-m", "NAME", IDENTIFIER, "The first message (default: __initialize__)."),
          new Flag(
              "--inbox",
              "-i",
              "SIZE",
              "\\d+",
              "Accepted for older scripts, and ignored: an inbox has no limit."),
          new Flag(
              SEED,
              "",
              "N",
              "-?\\d{1,18}",
              "Run on one thread, in an order that the seed chooses."),
          new Flag(
              SCHEDULE, "", "SCHEDULE", ".*", "Run in an order that `lang explore` has printed."),
          new Flag(
              TRACE,
              "",
              "FILE",
              ".+",
              "Write a Mermaid diagram of the first "
                  + Trace.MAX_EVENTS
                  + " messages and state changes."));

  private RunFlags() {}

  public static String initialState(Host host) {
    return host.flags().getOrDefault(STATE, "__initialization__");
  }

  public static String firstMessage(Host host) {
    return host.flags().getOrDefault(MESSAGE, "__initialize__");
  }

  public static boolean choosesFirstMessage(Host host) {
    return host.flags().containsKey(MESSAGE);
  }
}
