package lang.core.internal.runtime;

import java.util.NavigableMap;
import lang.core.runtime.Closure;

/** What the loader of a program's classes knows of them. */
public interface GeneratedCode {
  /** What a closure's class says of itself. */
  Closure.Info infoOf(Class<?> generated);

  /** The calls in a generated method, by offset. */
  NavigableMap<Integer, Site> sitesOf(String className, String method);

  /** The name that stack traces give the loader. */
  String getName();
}
