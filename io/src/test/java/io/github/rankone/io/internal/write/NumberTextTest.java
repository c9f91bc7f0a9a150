package io.github.rankone.io.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NumberTextTest {
    @Test
    void hidesTheLastBitsOfAComputedValue() {
        assertThat(DoubleStream.of(0.1 + 0.2, 2.9999999999999996, -1200, 1e15, 1.5e-7, -0.0, 1 / 3.0)
                        .mapToObj(NumberText::rounded))
                .containsExactly("0.3", "3", "-1200", "1e15", "1.5e-7", "0", "0.333333333333333");
        assertThat(NumberText.rounded(new Product(1.5, -2, 0))).isEqualTo("1.5-2i");
        assertThat(NumberText.rounded(new Product(1, 0, 2000))).isEqualTo("1.14813069527425e602");
        assertThat(Double.parseDouble(NumberText.rounded(Double.MAX_VALUE))).isFinite();
    }

    @Test
    void agreesWithDecimalArithmetic() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20_000; round++) {
            double power = Math.pow(10, round % 10 == 0 ? random.nextInt(-320, 308) : random.nextInt(-8, 17));
            double value = round % 3 == 0
                    ? power + random.nextInt(-20, 20) * Math.ulp(power)
                    : power * random.nextDouble(-1, 1);
            assertThat(Double.parseDouble(NumberText.exact(value))).isEqualTo(value + 0.0);
            BigDecimal exact = new BigDecimal(value);
            assertThat(new BigDecimal(NumberText.rounded(value)).stripTrailingZeros())
                    .isIn(Stream.of(RoundingMode.HALF_UP, RoundingMode.HALF_DOWN)
                            .map(mode -> exact.round(new MathContext(15, mode)).stripTrailingZeros())
                            .toList());
        }
    }
}
