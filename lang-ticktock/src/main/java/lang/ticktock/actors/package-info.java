/**
 * This package runs actors. Compiled code enters through {@link lang.ticktock.actors.ActorRuntime},
 * which joins the actors of {@code model} to a scheduler from {@code parallel} or {@code
 * deterministic}. Those two packages know only the model, and the model knows neither.
 */
@NullMarked
package lang.ticktock.actors;

import org.jspecify.annotations.NullMarked;
