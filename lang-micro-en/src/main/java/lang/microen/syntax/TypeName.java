package lang.microen.syntax;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** A type as the program writes it. */
public sealed interface TypeName {
  Span span();

  record Named(Name name, Span span) implements TypeName {}

  record ArrayName(@Nullable Expression size, TypeName element, Span span) implements TypeName {}

  record FunctionName(List<TypeName> parameters, @Nullable TypeName result, Span span)
      implements TypeName {}

  /** {@code func} with no parentheses. */
  record BareFunc(Span span) implements TypeName {}
}
