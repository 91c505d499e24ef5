package lang.core.internal.debug;

import org.jspecify.annotations.Nullable;

/**
 * The variable slots of a function, or of a loop's round, that makes closures. They are on the heap
 * and not on the {@link ShadowStack}, because the program may pause in one of those closures after
 * its maker has returned.
 */
public final class HeapFrame extends VariableSlots {
  final DebugInfo.Region region;
  final @Nullable HeapFrame outer;

  HeapFrame(DebugInfo.Region region, @Nullable HeapFrame outer) {
    super(region.size);
    this.region = region;
    this.outer = outer;
  }
}
