package lang.core.internal.compiler.passes;

import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.Site;
import org.jspecify.annotations.Nullable;

/**
 * Marks the start of each routine with a place in the source. The profiler names a sample by the
 * nearest place before it, and a routine that calls nothing would otherwise have none.
 */
public final class ProfilerMarkers {
  private ProfilerMarkers() {}

  /** Runs before the passes that merge routines, or take their calls away. */
  public static void insert(Routine routine) {
    Site site = firstSite(routine.body);
    if (site != null) {
      routine.body =
          Flat.sequence(
              Flat.apply(
                  new Instruction.Mark(new Site(site.span(), site.function(), null)), JvmType.VOID),
              routine.body);
    }
  }

  private static @Nullable Site firstSite(FlatNode node) {
    Instruction instruction = node.instruction();
    Site site =
        instruction instanceof CallJava call
            ? call.site()
            : instruction instanceof CallRoutine call
                ? call.site()
                : instruction instanceof CallClosure call ? call.site() : null;
    for (int i = 0; (site == null || !site.isInSource()) && i < node.children().size(); i++) {
      site = firstSite(node.children().get(i));
    }
    return site;
  }
}
