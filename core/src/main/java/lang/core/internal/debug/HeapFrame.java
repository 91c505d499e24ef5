package lang.core.internal.debug;

import org.jspecify.annotations.Nullable;

/**
 * The copies of a region that makes closures, which may be paused in after the region has ended.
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
