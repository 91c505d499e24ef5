package lang.core.internal.frontend;

import lang.core.Dependency;
import lang.core.Unit;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;

/** What a public {@link Unit} needs from the graph of sources. Each analysis has one of its own. */
public interface DependencyResolver {
  /** See {@link Unit#need}. */
  Dependency need(Unit unit, Span place, String name, SearchPath path);

  /** See {@link Unit#needUnknown}. */
  void needUnknown(Span place);

  /** See {@link Unit#program}. */
  Source program();

  /** See {@link Unit#isAnalysisOnly}. */
  boolean isAnalysisOnly();

  /** See {@link Unit#canLink}. */
  boolean canLink();

  /** How many characters of other files the program has taken in. */
  int linkedLength();

  /** How the names of files are found. */
  ImportMap importMap();

  /** Whether the analysis asked for no file, so that it depends on none. */
  boolean isEmpty();
}
