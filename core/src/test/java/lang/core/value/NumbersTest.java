package lang.core.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @Property(seed = "1", tries = 20_000)
  void textReadsBackAndNoShorterOneWould(@ForAll Random random) {
    double number =
        random.nextBoolean()
            ? Double.longBitsToDouble(random.nextLong())
            : random.nextInt() / Math.pow(10, random.nextInt(12));
    net.jqwik.api.Assume.that(Double.isFinite(number));
    String text = Numbers.format(number, -4, 16, 2);
    assertEquals(number, Numbers.parse(text));
    int digits = new BigDecimal(text).stripTrailingZeros().precision();
    for (RoundingMode way :
        digits > 1 ? List.of(RoundingMode.UP, RoundingMode.DOWN) : List.<RoundingMode>of()) {
      assertNotEquals(
          number,
          Double.parseDouble(
              new BigDecimal(number).round(new MathContext(digits - 1, way)).toString()),
          text);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2e23, 2e+23",
    "1e16, 1e+16",
    "9999999999999998, 9999999999999998",
    "0.0001, 0.0001",
    "0.00001, 1e-05",
    "4.9e-324, 5e-324"
  })
  void edges(double number, String text) {
    assertEquals(text, Numbers.format(number, -4, 16, 2));
  }
}
