package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts and bounds for rounded values, held against a general solver of linear programs. */
class RoundedTest {
    private record Table(
            List<int[]> cells, double[] values, double[] halfWidths, int order, int size, boolean symmetric) {
        PartialTensor tensor() {
            PartialTensor.Builder builder = symmetric
                    ? PartialTensor.symmetricBuilder(size, order)
                    : PartialTensor.builder(
                            IntStream.range(0, order).map(mode -> size).toArray());
            IntStream.range(0, values.length).forEach(row -> builder.add(values[row], cells.get(row)));
            return builder.build();
        }

        double[] row(int[] cell) {
            double[] row = new double[order * size];
            IntStream.range(0, order).forEach(mode -> row[(symmetric ? 0 : mode * size) + cell[mode]]++);
            return row;
        }

        /** The greatest sign × log|cell|: infinite if there is none, and NaN if the intervals cannot be met. */
        double greatest(int[] cell, int sign) {
            List<LinearConstraint> constraints = new ArrayList<>();
            for (int row = 0; row < values.length; row++) {
                double size = Math.abs(values[row]);
                constraints.add(new LinearConstraint(
                        row(cells.get(row)), Relationship.LEQ, Math.log(size + halfWidths[row]) + 1e-10));
                if (size > halfWidths[row]) {
                    constraints.add(new LinearConstraint(
                            row(cells.get(row)), Relationship.GEQ, Math.log(size - halfWidths[row]) - 1e-10));
                }
            }
            try {
                return new SimplexSolver(1e-8, 10, 1e-9)
                        .optimize(
                                new LinearObjectiveFunction(
                                        Arrays.stream(row(cell))
                                                .map(count -> sign * count)
                                                .toArray(),
                                        0),
                                new LinearConstraintSet(constraints),
                                PivotSelectionRule.BLAND,
                                GoalType.MAXIMIZE)
                        .getValue();
            } catch (UnboundedSolutionException unbounded) {
                return Double.POSITIVE_INFINITY;
            } catch (NoFeasibleSolutionException infeasible) {
                return Double.NaN;
            }
        }
    }

    private static Table round(
            List<int[]> cells, double[][] factors, boolean symmetric, Settings settings, DoubleSupplier noise) {
        double[] values = new double[cells.size()];
        double[] halfWidths = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            BigDecimal exact = BigDecimal.valueOf(product(factors, cells.get(row)) * Math.exp(noise.getAsDouble()));
            BigDecimal rounded = settings.decimals().isPresent()
                    ? exact.setScale(settings.decimals().getAsInt(), RoundingMode.HALF_EVEN)
                    : exact.round(new MathContext(settings.digits().orElseThrow()));
            values[row] = rounded.doubleValue();
            halfWidths[row] = rounded.ulp().doubleValue() / 2;
        }
        return new Table(cells, values, halfWidths, factors.length, factors[0].length, symmetric);
    }

    private static double product(double[][] factors, int[] cell) {
        return IntStream.range(0, cell.length)
                .mapToDouble(mode -> factors[mode][cell[mode]])
                .reduce(1, (a, b) -> a * b);
    }

    private static double[][] factors(int order, int size, boolean symmetric, double spread, SplittableRandom random) {
        double[][] factors = new double[order][];
        for (int mode = 0; mode < order; mode++) {
            factors[mode] = symmetric && mode > 0
                    ? factors[0]
                    : random.doubles(size, -spread, spread)
                            .map(log -> Math.exp(log) * (random.nextInt(4) == 0 ? -1 : 1))
                            .toArray();
        }
        return factors;
    }

    @Test
    void verdictsAndBoundsAreThoseOfTheLinearPrograms() {
        int refuted = 0;
        int capped = 0;
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int order = random.nextInt(2, 5);
            int size = random.nextInt(3, 6);
            boolean symmetric = seed % 8 == 0;
            Settings settings = seed % 3 == 0
                    ? Settings.defaults().withDigits(random.nextInt(1, 4))
                    : Settings.defaults().withDecimals(random.nextInt(0, 3));
            List<int[]> cells =
                    PatternFamily.UNIFORM.cells(order, size, random.nextInt(size, 3 * order * size), random);
            double noise = seed % 2 * 0.02;
            Table table = round(
                    cells,
                    factors(order, size, symmetric, 1.5, random),
                    symmetric,
                    settings,
                    () -> noise * random.nextGaussian());
            Outcome outcome = RankOne.complete(table.tensor(), settings);
            assertThat(outcome)
                    .as("seed %d", seed)
                    .isInstanceOf(Double.isNaN(table.greatest(cells.get(0), 1)) ? Infeasible.class : Completed.class);
            assertThat(RankOne.verify(table.tensor(), outcome, settings).holds())
                    .isTrue();
            if (outcome instanceof Completed completed) {
                capped += assertExactBounds(
                        table, completed, PatternFamily.UNIFORM.cells(order, size, 4, random), settings);
            } else {
                refuted++;
                assertThat(((Infeasible) outcome).certificate().entries())
                        .allMatch(term -> term.power() == Math.rint(term.power()));
            }
        }
        assertThat(refuted).isGreaterThan(30);
        assertThat(capped).isGreaterThan(10);
    }

    /** Returns how many of the cells are free and yet bounded. */
    private static int assertExactBounds(Table table, Completed completed, List<int[]> cells, Settings settings) {
        List<Bounds> all = RankOne.bounds(table.tensor(), completed, cells, settings);
        int capped = 0;
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = completed.cell(cells.get(i));
            double greatest = Math.exp(table.greatest(cells.get(i), 1));
            double least =
                    cell.status() == CellStatus.DETERMINED ? Math.exp(-table.greatest(cells.get(i), -1)) : -greatest;
            assertThat(all.get(i).lower()).isCloseTo(cell.value() < 0 ? -greatest : least, withinPercentage(1e-4));
            assertThat(all.get(i).upper()).isCloseTo(cell.value() < 0 ? -least : greatest, withinPercentage(1e-4));
            capped += cell.status() == CellStatus.FREE && Double.isFinite(greatest) ? 1 : 0;
        }
        return capped;
    }

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, 2, 60, 3000, 300, false",
        "UNIFORM, 3, 30, 6000, 100, false",
        "WINDOW, 5, 40, 260, 300, false",
        "UNIFORM, 2, 400, 8000, 200, false",
        "UNIFORM, 2, 400, 8000, 3000, false",
        "BLOCKS, 2, 400, 1500, 3000, false",
        "UNIFORM, 3, 200, 4000, 3000, false",
        "UNIFORM, 3, 600, 4000, 3000, true",
        "WINDOW, 4, 200, 1500, 3000, false"
    })
    void theTruthLiesWithinTheBoundsAtAnySize(
            PatternFamily family, int order, int size, int count, int asked, boolean symmetric) {
        SplittableRandom random = new SplittableRandom(1);
        Settings settings = Settings.defaults().withDecimals(2);
        double[][] factors = factors(order, size, symmetric, order == 2 ? 3.5 : 1, random);
        Table table = round(family.cells(order, size, count, random), factors, symmetric, settings, () -> 0);
        Completed completed = (Completed) RankOne.complete(table.tensor(), settings);
        List<int[]> cells = family.cells(order, size, asked, random);
        List<Bounds> bounds = RankOne.bounds(table.tensor(), completed, cells, settings);
        int narrow = 0;
        for (int i = 0; i < asked; i++) {
            double truth = product(factors, cells.get(i));
            assertThat(truth).isBetween(bounds.get(i).lower(), bounds.get(i).upper());
            if (completed.cell(cells.get(i)).status() == CellStatus.DETERMINED) {
                assertThat(bounds.get(i).exact()).isEqualTo(order * size <= 500);
                assertThat(bounds.get(i).upper() - bounds.get(i).lower()).isFinite();
                narrow += bounds.get(i).upper() - bounds.get(i).lower() < Math.abs(truth) ? 1 : 0;
            }
        }
        assertThat(narrow).isGreaterThan(asked / 10);
    }

    @ParameterizedTest
    @CsvSource({"2, 300, 20000, 1.5", "3, 400, 6000, 1.5", "3, 400, 6000, 1.05"})
    void aWrongValueAmongManyRoundedOnesIsRefutedAndNamed(int order, int size, int count, double error) {
        SplittableRandom random = new SplittableRandom(2);
        Settings settings = Settings.defaults().withDigits(3);
        Table table = round(
                PatternFamily.UNIFORM.cells(order, size, count, random),
                factors(order, size, false, 1, random),
                false,
                settings,
                () -> 0);
        table.values()[77] *= error;
        Infeasible infeasible = (Infeasible) RankOne.complete(table.tensor(), settings);
        assertThat(RankOne.verify(table.tensor(), infeasible, settings).holds()).isTrue();
        assertThat(infeasible.suspects().get(0).entry().position()).isEqualTo(77);
        assertThat(infeasible.suspects()).hasSizeLessThan(3);
    }

    @Test
    void intervalsThatOnlyTouchAreMet() {
        // 1.5 × 7.5 = 2.5 × 4.5
        PartialTensor tensor = PartialTensor.of(new double[][] {{1, 3}, {5, 7}});
        Settings settings = Settings.defaults().withDecimals(0);
        Completed completed = (Completed) RankOne.complete(tensor, settings);
        assertThat(completed.cell(0, 0).value()).isCloseTo(1.5, within(1e-9));
        assertThat(RankOne.complete(tensor, settings.withDecimals(1))).isInstanceOf(Infeasible.class);
    }

    @Test
    void aCertificateForExactValuesProvesNothingAboutRoundedOnes() {
        for (double corner : new double[] {0.01, 0, -0.001}) {
            PartialTensor tensor = PartialTensor.of(new double[][] {{corner, 0.02}, {0.02, 0.07}});
            Outcome exact = RankOne.complete(tensor);
            assertThat(RankOne.verify(tensor, exact).holds()).isTrue();
            assertThat(RankOne.verify(tensor, exact, Settings.defaults().withDecimals(2))
                            .holds())
                    .isFalse();
        }
    }
}
