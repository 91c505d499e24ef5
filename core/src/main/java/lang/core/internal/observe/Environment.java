package lang.core.internal.observe;

import org.jspecify.annotations.Nullable;

/**
 * The copies of a region that makes closures, which may be paused in after the region has ended.
 */
public final class Environment extends Copies {
  final Places.Region region;
  final @Nullable Environment outer;

  Environment(Places.Region region, @Nullable Environment outer) {
    super(region.size);
    this.region = region;
    this.outer = outer;
  }
}
