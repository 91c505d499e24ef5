package lang.core.internal.runtime;

import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.Context;
import lang.core.runtime.Service;
import lang.core.source.Source;

/** What a public {@link Context} needs from the internal session that it belongs to. */
public interface ContextOwner {
  /** See {@link Context#service}. */
  <T extends Service> T service(Class<T> type);

  CancellationToken token();

  ImportMap importMap();

  /** See {@link Context#evaluate}. */
  Object evaluate(Source source);

  /** See {@link Context#report}. */
  void report(Throwable failure);
}
