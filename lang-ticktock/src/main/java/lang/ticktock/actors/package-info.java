/**
 * The actor system.
 *
 * <p>An actor is a small object with a lock-free inbox, not a thread. A message's name is a {@link
 * lang.ticktock.actors.Topic} that lists the actors whose class can handle it, so a send visits no
 * others. A handler that sleeps or reads holds no thread either: it returns, and is later run again
 * from its {@link lang.ticktock.actors.Journal} up to the place where it stopped.
 */
@NullMarked
package lang.ticktock.actors;

import org.jspecify.annotations.NullMarked;
