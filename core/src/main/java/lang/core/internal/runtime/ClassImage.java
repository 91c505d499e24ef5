package lang.core.internal.runtime;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import lang.core.runtime.Closure;
import lang.core.runtime.Context;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A generated class, with what its bytes cannot hold.
 *
 * @param constants the objects that its initialiser puts in static fields
 * @param sites for each method's name, the calls in it by their offset in the bytecode
 * @param origins if the compiler was traced, for each method's name, the spans that its code stands
 *     for, by the offset at which each begins; that of the whole method is at -1
 * @param info what the class says of itself, if it is a closure's
 * @param ir what a later entry needs to compile that closure's function again
 */
@SuppressWarnings("ArrayRecordComponent") // Images are never compared.
public record ClassImage(
    String name,
    byte[] bytes,
    List<Object> constants,
    Map<String, NavigableMap<Integer, Site>> sites,
    Map<String, NavigableMap<Integer, Span>> origins,
    Closure.@Nullable Info info,
    @Nullable FunctionIr ir) {
  /** Stands for the run's {@link Context}, or one of its services, among the constants. */
  public record Supplied(Class<?> type) {}
}
