package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.generate.Instances;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Checks answers from their public face alone. */
final class Recompute {
    private Recompute() {}

    /** Multiplies the factors out in decimal arithmetic, which cannot overflow. */
    static void assertReproduces(PartialTensor tensor, Completed completed, double tolerance) {
        double[][] real =
                IntStream.range(0, tensor.order()).mapToObj(completed::factor).toArray(double[][]::new);
        double[][] imaginary = IntStream.range(0, tensor.order())
                .mapToObj(completed::imaginaryFactor)
                .toArray(double[][]::new);
        MathContext digits = MathContext.DECIMAL64;
        for (int position = 0; position < tensor.count(); position += 1 + tensor.count() / 3000) {
            Entry entry = tensor.entry(position);
            BigDecimal re = BigDecimal.valueOf(completed.scale());
            BigDecimal im = BigDecimal.ZERO;
            for (int mode = 0; mode < real.length; mode++) {
                BigDecimal a = BigDecimal.valueOf(real[mode][entry.index().get(mode)]);
                BigDecimal b = BigDecimal.valueOf(imaginary[mode][entry.index().get(mode)]);
                BigDecimal next = re.multiply(a).subtract(im.multiply(b), digits);
                im = re.multiply(b).add(im.multiply(a), digits);
                re = next;
            }
            assertThat(Math.hypot(re.doubleValue() - entry.value(), im.doubleValue() - entry.imaginary()))
                    .isLessThanOrEqualTo(tolerance * Math.hypot(entry.value(), entry.imaginary()));
        }
    }

    /** The powers cancel at every index, and the logarithms do not. */
    static void assertRatio(Certificate certificate, double tolerance) {
        Map<List<Integer>, Double> balance = new HashMap<>();
        double logs = 0;
        double size = 0;
        for (Certificate.Term term : certificate.entries()) {
            for (int mode = 0; mode < term.entry().index().size(); mode++) {
                balance.merge(List.of(mode, term.entry().index().get(mode)), term.power(), Double::sum);
            }
            logs += term.power() * Math.log(Math.abs(term.entry().value()));
            size += Math.abs(term.power());
        }
        assertThat(certificate.kind()).isEqualTo(Certificate.Kind.RATIO);
        assertThat(balance.values().stream().mapToDouble(Math::abs).sum()).isLessThan(1e-12 * size);
        assertThat(Math.abs(logs)).isGreaterThan(tolerance * size);
    }

    static Instances planted(Instances.Pattern pattern, int size, int order, int count, double noise, long seed) {
        int[] shape = IntStream.range(0, order).map(mode -> size).toArray();
        return Instances.of(
                new Instances.Recipe(shape, false, pattern, count, Instances.Distribution.SIGNED, noise, seed));
    }

    /** A Poisson count: the arrivals of a process of rate 1 up to the mean. */
    static double poisson(double mean, SplittableRandom random) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** From rows of 1-based indices and a value. */
    static PartialTensor tensor(double[]... rows) {
        int order = rows[0].length - 1;
        int[] shape = new int[order];
        for (double[] row : rows) {
            Arrays.setAll(shape, mode -> Math.max(shape[mode], (int) row[mode]));
        }
        PartialTensor.Builder builder = PartialTensor.builder(shape);
        for (double[] row : rows) {
            builder.add(
                    row[order],
                    Arrays.stream(row, 0, order)
                            .mapToInt(index -> (int) index - 1)
                            .toArray());
        }
        return builder.build();
    }
}
