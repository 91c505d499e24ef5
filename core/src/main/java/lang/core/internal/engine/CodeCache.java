package lang.core.internal.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lang.core.internal.frontend.Namespace;
import lang.core.source.Source;

/**
 * The compilations of one source that is run again and again, such as an embedded script or a
 * breakpoint's condition. There is one for each set of types that its globals have had. Using the
 * cache never changes a result.
 */
public final class CodeCache {
  private final Source source;

  /** The latest first. A nested run may add to it. */
  private final List<ReusableCode> variants = new CopyOnWriteArrayList<>();

  private boolean isUncacheable;

  public CodeCache(Source source) {
    this.source = source;
  }

  /** Whether the source's code has turned out to be good for one run only. */
  public boolean isUncacheable() {
    return isUncacheable;
  }

  /** Runs the source in the session's context, against these globals. */
  public Object run(Session session, Namespace globals) {
    for (ReusableCode variant : variants) {
      Object value = variant.tryRun(globals);
      if (value != null) {
        return value;
      }
    }
    Session compiling = session.with(globals);
    Analysis analysis = compiling.analyse(source);
    ReusableCode code = new ReusableCode(compiling, analysis);
    isUncacheable = !code.canBeReused();
    if (!isUncacheable) {
      variants.add(0, code);
      if (variants.size() > session.options().limits().caches.variants()) {
        variants.remove(variants.size() - 1);
      }
    }
    return code.run(globals, analysis);
  }
}
