/**
 * This package holds the usual scheduler, which runs actors on a pool of threads. Start with {@link
 * lang.ticktock.actors.parallel.ParallelScheduler}, whose monitor guards all that the threads
 * share.
 */
@NullMarked
package lang.ticktock.actors.parallel;

import org.jspecify.annotations.NullMarked;
