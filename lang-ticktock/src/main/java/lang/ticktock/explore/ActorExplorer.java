package lang.ticktock.explore;

import java.util.List;
import java.util.Set;
import lang.core.Explorer;
import lang.core.Flag;
import lang.core.runtime.Context;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.RunFlags;

/**
 * This is Tick-tock's side of {@code lang explore}. It puts a run under a stepper that an {@link
 * Exploration} drives, and names the options that replay an order which the search has found.
 */
public final class ActorExplorer implements Explorer {
  @Override
  public void arrange(Context context, Search search) {
    context
        .service(ActorRuntime.class)
        .stepBy(true, stepper -> new Exploration(stepper, search).run());
  }

  @Override
  public List<String> replay(String schedule) {
    return List.of(RunFlags.SCHEDULE, schedule, RunFlags.TRACE, "trace.mmd");
  }

  @Override
  public boolean chooses(Flag flag) {
    return Set.of(RunFlags.SCHEDULE, RunFlags.SEED, RunFlags.TRACE).contains(flag.name());
  }
}
