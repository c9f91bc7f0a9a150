package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Estimate;
import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Holdout;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No figure of any fit depends on the order of the rows, which also decides how the labels are numbered. */
class RowOrderTest {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);
    private static final List<Loss> LOSSES =
            List.of(Loss.LOG, Loss.SQUARES, Loss.POISSON, Loss.GAMMA, Loss.TWEEDIE, Loss.SQUARES, Loss.LOG);
    private static final int LABELS = 7;

    @TempDir
    Path folder;

    /** A random table with random options. */
    private static final class Case {
        final List<String> rows = new ArrayList<>();
        final List<String> modes;
        final boolean covariate;
        ReadOptions options;
        FitSettings settings;

        Case(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            Loss loss = LOSSES.get(seed % LOSSES.size());
            boolean complex = loss == Loss.SQUARES && random.nextInt(3) == 0;
            Structure structure = random.nextBoolean()
                    ? Structure.GENERAL
                    : random.nextBoolean() ? Structure.SYMMETRIC : complex ? Structure.HERMITIAN : Structure.RECIPROCAL;
            modes = structure == Structure.GENERAL && random.nextBoolean() ? List.of("a", "b", "c") : List.of("a", "b");
            covariate = !complex && random.nextInt(3) == 0;
            options = ReadOptions.defaults()
                    .withModes(modes.toArray(String[]::new))
                    .withValue("y")
                    .withStructure(structure)
                    .withField(complex ? Field.COMPLEX : Field.REAL);
            options = covariate ? options.withCovariates("x") : options;
            options = random.nextInt(3) == 0 ? options.withWeight("w") : options;
            int errors = complex ? 0 : random.nextInt(5);
            options = errors == 2 ? options.withCluster("g") : errors == 3 ? options.withCluster("g", "h") : options;
            settings = FitSettings.of(ONE_THREAD)
                    .withLoss(loss)
                    .withSandwich(errors == 1)
                    .withRobust(random.nextInt(5) == 0)
                    .withHoldout(random.nextInt(3) == 0 ? 0.2 : 0);
            double negatives = loss == Loss.LOG || loss == Loss.SQUARES ? random.nextInt(3) * 0.2 : 0;
            double zeros =
                    (loss == Loss.POISSON || loss == Loss.TWEEDIE) && structure != Structure.RECIPROCAL ? 0.15 : 0;
            boolean mirrored = structure != Structure.GENERAL && random.nextBoolean();
            for (int row = random.nextInt(20, 100); row > 0; row--) {
                int i = random.nextInt(LABELS);
                int j = random.nextInt(LABELS);
                double value = random.nextDouble() < zeros
                        ? 0
                        : (1 + i)
                                * (1 + j)
                                * Math.exp(0.4 * random.nextGaussian())
                                * (random.nextDouble() < negatives ? -1 : 1);
                value = seed % 3 == 0 && loss != Loss.SQUARES && negatives == 0 ? Math.ceil(value / 8) : value;
                double imaginary = complex ? 10 * random.nextGaussian() : 0;
                String rest = ",t" + random.nextInt(LABELS) + ",g" + random.nextInt(9) + ",h" + random.nextInt(6) + ","
                        + random.nextInt(1, 4) + "," + random.nextGaussian() + ",";
                rows.add("t" + i + ",t" + j + rest + number(value, imaginary));
                if (mirrored && i != j && value != 0) {
                    rows.add("t" + j + ",t" + i + rest
                            + number(
                                    structure == Structure.RECIPROCAL ? 1 / value : value,
                                    structure == Structure.HERMITIAN ? -imaginary : imaginary));
                }
            }
        }

        private static String number(double real, double imaginary) {
            return real + (imaginary == 0 ? "" : (imaginary > 0 ? "+" : "") + imaginary + "i");
        }
    }

    private Map<String, Double> figures(Case sample) {
        Path file = Tables.write(
                folder.resolve("rows.csv"),
                ("a,b,c,g,h,w,x,y\n" + String.join("\n", sample.rows) + "\n").getBytes(StandardCharsets.UTF_8));
        Result result = Table.read(file, sample.options, ONE_THREAD).fit(sample.settings);
        Map<String, Double> figures = new TreeMap<>();
        Fitted fit = result.fit().orElse(null);
        if (fit == null) {
            return figures;
        }
        figures.putAll(Map.of(
                "deviance",
                fit.deviance(),
                "degrees of freedom",
                (double) fit.degreesOfFreedom(),
                "dispersion",
                fit.dispersion(),
                "typical miss",
                fit.typicalMiss(),
                "wrong signs",
                (double) fit.wrongSigns(),
                "proved",
                fit.globalOptimum() ? 1.0 : 0,
                "suspects",
                (double) fit.suspects().size(),
                "separated",
                (double) fit.separated().size(),
                "holdout",
                fit.holdout().map(Holdout::relativeError).orElse(Double.NaN),
                "best fits",
                fit.uniqueness().count().map(BigInteger::doubleValue).orElse(Double.NaN)));
        result.coefficients().forEach((name, estimate) -> put(figures, name, estimate));
        result.missingTotal().ifPresent(total -> put(figures, "total", total));
        Map<String, Double> covariates = sample.covariate ? Map.of("x", 0.5) : Map.of();
        for (String first : result.labels(0)) {
            fit.missingTotal(0, result.labels(0).indexOf(first))
                    .ifPresent(total -> put(figures, "total of " + first, total));
            for (String second : result.labels(1)) {
                String[] cell = Arrays.copyOf(
                        new String[] {first, second, Collections.min(result.labels(sample.modes.size() - 1))},
                        sample.modes.size());
                figures.put(first + second, result.cell(covariates, cell).value());
                result.estimate(covariates, cell).ifPresent(estimate -> put(figures, first + second, estimate));
            }
        }
        return figures;
    }

    private static void put(Map<String, Double> figures, String name, Estimate estimate) {
        figures.putAll(Map.of(
                name, estimate.value(), name + " error", estimate.standardError(), name + " upper", estimate.upper()));
    }

    @Test
    void shuffledRowsGiveTheSameFigures() {
        int fitted = 0;
        int cases = Integer.getInteger("orders", 210);
        for (int seed = 0; seed < cases; seed++) {
            Case sample = new Case(seed);
            Map<String, Double> expected = figures(sample);
            Collections.shuffle(sample.rows, new Random(seed));
            Map<String, Double> shuffled = figures(sample);
            fitted += expected.isEmpty() ? 0 : 1;
            assertThat(shuffled.keySet()).as("seed %d", seed).isEqualTo(expected.keySet());
            for (Map.Entry<String, Double> figure : expected.entrySet()) {
                double margin = Double.isFinite(figure.getValue()) ? 1e-5 * (1 + Math.abs(figure.getValue())) : 0;
                assertThat(shuffled.get(figure.getKey()))
                        .as("%s of seed %d", figure.getKey(), seed)
                        .isCloseTo(figure.getValue(), within(margin));
            }
        }
        assertThat(fitted).isGreaterThan(cases * 3 / 4);
    }
}
