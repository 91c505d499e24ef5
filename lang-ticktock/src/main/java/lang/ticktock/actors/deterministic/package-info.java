/**
 * This package holds the schedulers that run on one thread, in an order that can be repeated.
 * {@link lang.ticktock.actors.deterministic.SeededScheduler} draws the order from a seed. {@link
 * lang.ticktock.actors.deterministic.Stepper} leaves each step to a stored schedule or to the
 * search of {@code lang explore}. Users keep seeds and schedules, so neither order may change.
 * {@link lang.ticktock.actors.deterministic.RecordedScheduler} serves the debugger, which must be
 * able to replay a run.
 */
@NullMarked
package lang.ticktock.actors.deterministic;

import org.jspecify.annotations.NullMarked;
