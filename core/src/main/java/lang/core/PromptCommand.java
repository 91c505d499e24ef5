package lang.core;

import java.util.function.Function;
import lang.core.runtime.Context;

/** A REPL command such as {@code :actors}, which reports on the running session. */
public record PromptCommand(String name, String help, Function<Context, String> report) {}
