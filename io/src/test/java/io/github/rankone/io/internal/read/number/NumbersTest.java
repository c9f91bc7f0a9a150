package io.github.rankone.io.internal.read.number;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.io.internal.read.text.Block;
import io.github.rankone.io.internal.read.text.NumberScanner;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            1,200.50      ! . ! 1200.5
            1.200,50      ! , ! 1200.5
            1 200,5 €     ! , ! 1200.5
            1'200.5       ! . ! 1200.5
            12,34,567     ! . ! 1234567
            ($1,200)      ! . ! -1200
            $(2,400.00)   ! . ! -2400
            $ -           ! . ! 0
            -$5           ! . ! -5
            R$ 5,5        ! , ! 5.5
            −.5           ! . ! -0.5
            +12.          ! . ! 12
            7.3 %         ! . ! 0.073
            -1 1/2        ! . ! -1.5
            2¼            ! . ! 2.25
            １２．５       ! . ! 12.5
            1.5D-3        ! . ! 0.0015
            0.15+101      ! . ! 1.5e100
            """)
    void readsNumbersAsPeopleWriteThem(String text, char mark, double value) {
        assertThat(NumberSyntax.real(text, mark)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "1,2,3",
                "1,23.5",
                "0,123.5",
                "1 2",
                "10²",
                "5 kg",
                "0x10",
                "1f",
                "1e",
                "1-2",
                "2024-01-05",
                "1/2/3",
                "1.2.3",
                "<5",
                "--1",
                "(-1)",
                "$",
                "i"
            })
    void takesNothingElseForANumber(String text) {
        assertThat(NumberSyntax.isNumber(text)).isFalse();
    }

    @Test
    void theFastPathRoundsAsTheJdkDoes() {
        SplittableRandom random = new SplittableRandom(1);
        int declined = 0;
        for (int round = 0; round < 100_000; round++) {
            double number = Double.longBitsToDouble(random.nextLong(1L << 53, 0x7FDL << 52));
            BigDecimal tie = new BigDecimal(1L << 53)
                    .add(BigDecimal.valueOf(random.nextLong(1L << 54), 0))
                    .movePointLeft(random.nextInt(3));
            String text = switch (round % 5) {
                case 0 -> Double.toString(-number);
                case 1 -> Double.toString(random.nextDouble(0.001, 8));
                case 2 ->
                    Long.toUnsignedString(random.nextLong() >>> random.nextInt(1, 40)) + "e"
                            + random.nextInt(-300, 280);
                case 3 ->
                    BigDecimal.valueOf(random.nextInt(1, 4000), 2).setScale(17).toPlainString();
                default -> tie.toPlainString();
            };
            double scanned = scan(text);
            declined += Double.isNaN(scanned) && round % 5 < 4 ? 1 : 0;
            assertThat(Double.isNaN(scanned) ? NumberSyntax.real(text, '.') : scanned)
                    .as(text)
                    .isEqualTo(Double.parseDouble(text));
        }
        assertThat(declined).isLessThan(200);
    }

    private static double scan(String text) {
        Block block = new Block();
        block.reserve(text.length());
        System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, block.bytes, 0, text.length());
        double[] value = new double[1];
        return new NumberScanner('.').scan(block, 0, value, 0) == text.length() ? value[0] : Double.NaN;
    }
}
