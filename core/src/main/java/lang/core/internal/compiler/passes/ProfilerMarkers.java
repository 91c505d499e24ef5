package lang.core.internal.compiler.passes;

import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.Site;

/**
 * Marks the start of each routine with a place in the source. The profiler names a sample by the
 * nearest place before it, and a routine that calls nothing would otherwise have none.
 */
public final class ProfilerMarkers {
  private ProfilerMarkers() {}

  /** Runs before the passes that merge routines, or take their calls away. */
  public static void insert(Routine routine) {
    Site site = Flat.firstSite(routine.body);
    if (site != null) {
      routine.body =
          Flat.sequence(
              Flat.apply(
                  new Instruction.Mark(new Site(site.span(), site.function(), null)), JvmType.VOID),
              routine.body);
    }
  }
}
