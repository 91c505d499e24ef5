package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import lang.core.runtime.Closure;
import lang.core.value.Seq;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A closure keeps alive just what it uses. */
class ClosureRetentionTest {
  /** {@code make} is handed two values, and yields a closure that uses only the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|fn make(large kept):1 let n size large; fn(x) , n kept;;",
        "micro-en|def make(large [1000000]number, kept [1000000]number) func () number { var n number = large[0]; def f() number { return n + kept[0]; } return f; }",
        "mlang|make = func(large, kept) { n = bool(large); func() { n && kept } }"
      })
  void aClosureLetsGoOfWhatItsMakerHeld(String id, String definition) throws Exception {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName(id);
    engine.eval(definition);
    Supplier<Object> value =
        switch (id) {
          case "micro-ru" -> () -> Seq.of(new Object[1_000_000]);
          case "micro-en" -> () -> new long[1_000_000];
          default -> () -> Closure.of(new byte[8_000_000]);
        };
    Object[] arguments = {value.get(), value.get()};
    WeakReference<Object> large = new WeakReference<>(arguments[0]);
    WeakReference<Object> kept = new WeakReference<>(arguments[1]);

    Object closure = ((Closure) engine.get("make")).apply(arguments);
    Arrays.fill(arguments, null);
    System.gc();

    assertNull(large.get());
    assertNotNull(kept.get());
    assertInstanceOf(Closure.class, closure);
  }
}
