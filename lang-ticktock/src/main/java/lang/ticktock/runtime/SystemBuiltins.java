package lang.ticktock.runtime;

import lang.core.builtin.Builtin;
import lang.core.runtime.Context;
import lang.core.runtime.Stop;
import lang.core.value.Nil;
import lang.core.value.Seq;
import lang.core.value.Values;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.model.Wait;

/**
 * The built-ins that reach outside the program. Those that wait yield a request, for the scheduler
 * to answer.
 */
public final class SystemBuiltins {
  private SystemBuiltins() {}

  @Builtin(help = "An environment variable, or nil.")
  public static Object env(Context context, Object name) {
    String value = context.host().environment().get(Values.text(name));
    return value == null ? Nil.NIL : Seq.of(value);
  }

  @Builtin(help = "Seconds since 1970.")
  public static double time(ActorRuntime runtime) {
    return runtime.now();
  }

  @Builtin(help = "Pauses this actor for this many seconds; the others go on.")
  public static Wait sleep(double seconds) {
    return new Wait.Sleep(seconds);
  }

  @Builtin(help = "Reads up to n characters, or all if n is negative.")
  public static Wait in(double n) {
    return new Wait.Read(n < 0 ? Long.MAX_VALUE : (long) n, false);
  }

  @Builtin(help = "Reads a line without its end if n is negative; otherwise up to n characters.")
  public static Wait inln(double n) {
    return n < 0 ? new Wait.Read(Long.MAX_VALUE, true) : in(n);
  }

  @Builtin(help = "Ends the program with this status.")
  @SuppressWarnings("DoNotCallSuggester") // Programs call it.
  public static void exit(double status) {
    throw Stop.exit((int) status & 0xFF);
  }
}
