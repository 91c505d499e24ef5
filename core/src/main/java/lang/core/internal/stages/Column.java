package lang.core.internal.stages;

import org.jspecify.annotations.Nullable;

/**
 * One column of the page, as {@link Stages} makes it for {@link Page}.
 *
 * @param summary what it shows, in a sentence for a learner
 * @param content is null for a pass that changed nothing
 */
record Column(Kind kind, String title, String summary, @Nullable ShownLines content) {
  enum Kind {
    SOURCE,
    TREE,
    IR,
    FLAT,
    BYTECODE;

    /** The page has a row for what a dialect makes, and one for what the core makes of that. */
    boolean isBackEnd() {
      return this == FLAT || this == BYTECODE;
    }
  }
}
