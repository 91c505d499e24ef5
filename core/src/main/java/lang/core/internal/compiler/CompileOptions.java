package lang.core.internal.compiler;

import java.util.HashSet;
import java.util.Set;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;

/**
 * How to analyse and compile a source. Permissions and streams are no part of it: they are the
 * {@link Host}'s.
 */
public record CompileOptions(Set<Feature> features, Limits limits, ImportMap importMap) {
  /** What only some runs need, and the others do not pay for. */
  public enum Feature {
    /** Loops and calls poll the cancellation token. */
    CANCELLABLE,
    /**
     * The code runs on a host's thread, so it guards a small stack, and an interrupt cancels it.
     */
    HOST_THREAD,
    /** Dialects mark their steps and keep the shape of the source, for the debugger or coverage. */
    STEPS,
    /** Every instruction can be traced to its function, for the profiler. */
    PROFILED,
    /** The analysis keeps its parse tree, for an editor or the formatter. */
    PARSE_TREE,
    /** A tool reads the analysis and nothing runs, so dialects follow all the files they name. */
    ANALYSIS_ONLY
  }

  public static final CompileOptions DEFAULT =
      new CompileOptions(Set.of(), Limits.USUAL, ImportMap.NONE);

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  public CompileOptions with(Feature feature) {
    Set<Feature> more = new HashSet<>(features);
    more.add(feature);
    return new CompileOptions(Set.copyOf(more), limits, importMap);
  }

  public CompileOptions without(Feature feature) {
    Set<Feature> fewer = new HashSet<>(features);
    fewer.remove(feature);
    return new CompileOptions(Set.copyOf(fewer), limits, importMap);
  }

  public CompileOptions with(Limits other) {
    return new CompileOptions(features, other, importMap);
  }

  public CompileOptions with(ImportMap other) {
    return new CompileOptions(features, limits, other);
  }

  /**
   * The host as a dialect is given it. Its traits are how the public API shows some of these
   * options.
   */
  public Host withTraits(Host host) {
    return new HostBuilder(host)
        .with(Host.Trait.CANCELLABLE, has(Feature.CANCELLABLE))
        .with(Host.Trait.OBSERVED, has(Feature.STEPS))
        .with(Host.Trait.UNOPTIMISED, limits == Limits.UNOPTIMISED)
        .build();
  }
}
