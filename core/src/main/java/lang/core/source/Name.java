package lang.core.source;

/** One occurrence of a name in a syntax tree. Passes tell occurrences apart by identity. */
public record Name(String text, Span span) {}
