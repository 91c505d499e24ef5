package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.symbol.Accessor;
import lang.microen.runtime.StaticType.Member;
import lang.microen.runtime.StaticType.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Lets a debugger reach a member that a method or an initialiser names without its instance.
 *
 * @param instances the variable for the instance in each method and constructor, with its structure
 */
record MemberAccessor(Member member, Map<Var, StructType> instances) implements Accessor {
  @Override
  public @Nullable Object get(Function<Var, @Nullable Object> variables) {
    Object instance = instance(variables);
    if (instance == null || member.index() >= 0) {
      return instance == null ? null : member.owner().shape().read(instance, member.index());
    }
    return variables.apply(member.symbol().variable()) instanceof Closure method
        ? bound(method, instance)
        : null;
  }

  @Override
  public void set(Function<Var, @Nullable Object> variables, Object value) {
    member.owner().shape().write(requireNonNull(instance(variables)), member.index(), value);
  }

  /** The instance of the member's structure: the call's own, or one that this is nested in. */
  private @Nullable Object instance(Function<Var, @Nullable Object> variables) {
    for (Map.Entry<Var, StructType> candidate : instances.entrySet()) {
      Object instance = variables.apply(candidate.getKey());
      for (StructType type = candidate.getValue();
          type != null && instance != null;
          type = type.outer()) {
        if (type == member.owner()) {
          return instance;
        }
        instance = type.outer() == null ? null : type.shape().read(instance, type.fields().size());
      }
    }
    return null;
  }

  private static Closure bound(Closure method, Object instance) {
    return new Closure() {
      @Override
      public Info info() {
        return new Info(method.info().name(), method.info().arity() - 1, method.info().tag());
      }

      @Override
      protected Object mismatched(long chain, Object[] arguments) {
        return method.call(
            chain, Stream.concat(Stream.of(instance), Stream.of(arguments)).toArray());
      }
    };
  }
}
