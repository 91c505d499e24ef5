/**
 * This package holds the model checker behind {@code lang explore}, which searches the orders in
 * which messages can be delivered. Start with {@link lang.ticktock.explore.Exploration}.
 */
@NullMarked
package lang.ticktock.explore;

import org.jspecify.annotations.NullMarked;
