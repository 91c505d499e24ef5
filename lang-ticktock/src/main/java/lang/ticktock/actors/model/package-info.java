/**
 * This package holds actors, their states and their messages, as every scheduler sees them.
 *
 * <p>An actor is a small object with a lock-free inbox, not a thread. A message's name is a {@link
 * lang.ticktock.actors.model.Topic} that lists the actors that it can make act, so a send visits no
 * others. A handler that waits holds no thread either: it returns, and is later run again from its
 * {@link lang.ticktock.actors.model.Journal} up to the place where it stopped.
 */
@NullMarked
package lang.ticktock.actors.model;

import org.jspecify.annotations.NullMarked;
