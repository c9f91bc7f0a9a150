package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedTest {
    private static final int SEEDS = Integer.getInteger("sweep", 300);

    private static void assertCells(LinkedOracle oracle, Function<int[], Cell> cells, int seed) {
        for (int[] index : Cells.all(oracle.shape)) {
            Cell cell = cells.apply(index);
            assertThat(cell.status())
                    .as("seed %d, %s", seed, Arrays.toString(index))
                    .isEqualTo(oracle.status(index));
            double[] truth = oracle.value(index, 0, 0);
            assertThat(cell.status() != CellStatus.DETERMINED
                            || Math.hypot(cell.value() - truth[0], cell.imaginary() - truth[1])
                                    < 1e-6 * Math.hypot(truth[0], truth[1]))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"RECIPROCAL, REAL", "RECIPROCAL, COMPLEX", "HERMITIAN, COMPLEX", "GENERAL, COMPLEX"})
    void completionsAndFitsHaveTheOraclesStatuses(Structure structure, Field field) {
        for (int seed = 0; seed < SEEDS; seed++) {
            LinkedOracle oracle = new LinkedOracle(seed, structure, field == Field.COMPLEX);
            Completed completed = (Completed)
                    RankOne.complete(oracle.tensor(0, 0), Settings.defaults().withField(field));
            assertCells(oracle, completed::cell, seed);
            assertThat(completed.uniqueness().unique())
                    .as("seed %d", seed)
                    .isEqualTo(Cells.all(oracle.shape).stream()
                            .allMatch(cell -> oracle.status(cell) == CellStatus.DETERMINED));
            Fitted fitted = (Fitted)
                    RankOne.fit(oracle.tensor(0, 0), FitSettings.defaults().withField(field));
            assertCells(oracle, fitted::cell, seed);
            assertThat(fitted.uniqueness()).isEqualTo(completed.uniqueness());
            int spare = oracle.cells.size()
                    - LinkedOracle.echelon(oracle.rows(false)).size();
            spare += oracle.complex
                    ? oracle.cells.size()
                            - LinkedOracle.echelon(oracle.rows(true)).size()
                    : 0;
            // In a linked matrix, entries that mirror others do not count.
            assertThat(fitted.degreesOfFreedom())
                    .isBetween(structure.isLinked() && oracle.shape.length == 2 ? 0L : spare, (long) spare);
        }
    }

    @ParameterizedTest
    @CsvSource({"RECIPROCAL, REAL", "RECIPROCAL, COMPLEX", "HERMITIAN, COMPLEX"})
    void aWrongEntryIsRefutedJustWhereTheOthersFixIt(Structure structure, Field field) {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            LinkedOracle oracle = new LinkedOracle(seed / 2, structure, field == Field.COMPLEX);
            boolean phases = seed % 2 == 0;
            List<long[]> others = oracle.rows(phases);
            long[] first = others.remove(0);
            boolean signs = phases && !oracle.complex;
            boolean fixed = signs ? LinkedOracle.generates(others, first, 2) : LinkedOracle.spans(others, first);
            double turn = oracle.complex ? 1 : Math.PI;
            Outcome outcome = RankOne.complete(
                    oracle.tensor(phases ? 0 : 0.7, phases ? turn : 0),
                    Settings.defaults().withField(field));
            assertThat(outcome).as("seed %d", seed).isInstanceOf(fixed ? Infeasible.class : Completed.class);
            if (outcome instanceof Infeasible infeasible) {
                double[] balance = new double[first.length];
                for (Certificate.Term term : infeasible.certificate().entries()) {
                    long[] row = oracle.row(oracle.cells.get(term.entry().position()), phases);
                    Arrays.setAll(balance, at -> balance[at] + term.power() * row[at]);
                }
                assertThat(Arrays.stream(balance).map(sum -> signs ? sum % 2 : sum))
                        .allMatch(sum -> sum == 0);
                assertThat(infeasible.certificate().entries())
                        .anyMatch(term -> term.entry().position() == 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"RECIPROCAL, REAL", "HERMITIAN, COMPLEX"})
    void suggestedCellsSettleEverythingAndInAMatrixNoneIsSpare(Structure structure, Field field) {
        for (int seed = 0; seed < SEEDS; seed++) {
            LinkedOracle oracle = new LinkedOracle(seed, structure, field == Field.COMPLEX);
            Suggestion suggestion = RankOne.suggest(oracle.tensor(0, 0));
            assertThat(RankOne.suggest(oracle.tensor(0, 0), List.of(), Settings.defaults())
                            .remaining())
                    .isEqualTo(suggestion.cells().size());
            int[] before = {
                LinkedOracle.echelon(oracle.rows(false)).size(),
                LinkedOracle.echelon(oracle.rows(true)).size()
            };
            suggestion
                    .cells()
                    .forEach(cell -> oracle.cells.add(
                            cell.stream().mapToInt(index -> index).toArray()));
            assertThat(Cells.all(oracle.shape))
                    .as("seed %d", seed)
                    .allMatch(cell -> oracle.status(cell) == CellStatus.DETERMINED);
            if (oracle.shape.length == 2) {
                assertThat(suggestion.cells())
                        .as("seed %d", seed)
                        .hasSize(Math.max(
                                LinkedOracle.echelon(oracle.rows(false)).size() - before[0],
                                LinkedOracle.echelon(oracle.rows(true)).size() - before[1]));
            }
        }
    }

    /** A ring with some chords and a tail, large enough for each kind of elimination. */
    @ParameterizedTest
    @CsvSource({"RECIPROCAL, REAL, 3", "RECIPROCAL, REAL, 3000", "HERMITIAN, COMPLEX, 3", "HERMITIAN, COMPLEX, 70000"})
    void largePatternsAreCompletedAndAWrongEntryIsNamed(Structure structure, Field field, int chords) {
        int size = 6001;
        SplittableRandom random = new SplittableRandom(1);
        Factors truth = Instances.of(new Instances.Recipe(
                        new int[] {size, size},
                        structure,
                        field,
                        Instances.Pattern.UNIFORM,
                        1,
                        Instances.Distribution.SIGNED,
                        0,
                        1))
                .truth();
        int[][] indices = {
            IntStream.range(0, size + chords)
                    .map(row -> row < size ? row : random.nextInt(size))
                    .toArray(),
            IntStream.range(0, size + chords)
                    .map(row -> row < size ? (row + 1) % size : random.nextInt(size))
                    .toArray()
        };
        Entries entries = Instances.plant(truth, indices, 0, random).entries();
        Cell cell = ((Completed) RankOne.complete(entries)).cell(17, 4000);
        assertThat(truth.product(17, 4000).relativeError(cell.value(), cell.imaginary()))
                .isLessThan(1e-8);
        entries.values()[100] *= 1.5;
        Infeasible infeasible = (Infeasible) RankOne.complete(entries);
        assertThat(
                        chords < size
                                ? infeasible.certificate().entries().stream().map(Certificate.Term::entry)
                                : infeasible.suspects().stream().limit(1).map(Suspect::entry))
                .anyMatch(entry -> entry.position() == 100);
    }

    @Test
    void aCycleOfRatiosPassesAtJustTheToleranceThatItNeeds() {
        for (double rate : new double[] {0.8, 1.25}) {
            PartialTensor cycle = PartialTensor.builder(Structure.RECIPROCAL, 3, 3)
                    .add(rate, 0, 1)
                    .add(rate, 1, 2)
                    .add(rate, 2, 0)
                    .build();
            double needed = Math.abs(1 / rate - 1);
            assertThat(RankOne.complete(cycle, Settings.defaults().withTolerance(1.01 * needed)))
                    .isInstanceOf(Completed.class);
            assertThat(RankOne.complete(cycle, Settings.defaults().withTolerance(0.99 * needed)))
                    .isInstanceOf(Infeasible.class);
        }
    }

    @Test
    void aCrossRateOfRoundedRatesHasTheirQuotientsAsBounds() {
        PartialTensor rates = PartialTensor.builder(Structure.RECIPROCAL, 3, 3)
                .add(1.1, 0, 1)
                .add(0.4, 2, 1)
                .add(2.8, 0, 2)
                .build();
        Settings settings = Settings.defaults().withDecimals(1);
        List<Bounds> bounds = RankOne.bounds(
                rates,
                (Completed) RankOne.complete(rates, settings),
                List.of(new int[] {1, 2}, new int[] {2, 2}),
                settings);
        assertThat(bounds.get(0).lower()).isCloseTo(2.75 / 1.15, within(1e-9));
        assertThat(bounds.get(0).upper()).isCloseTo(2.85 / 1.05, within(1e-9));
        assertThat(bounds.get(1)).isEqualTo(new Bounds(1, 1, true));
    }

    @Test
    void theIntervalOfAFittedRatioIsThatOfItsTwoRoutes() {
        Fitted fit = (Fitted) RankOne.fit(PartialTensor.builder(Structure.RECIPROCAL, 3, 3)
                .add(2, 0, 1)
                .add(3, 1, 2)
                .add(6 * Math.exp(0.3), 0, 2)
                .build());
        Estimate back = fit.estimate(2, 0).orElseThrow();
        assertThat(back.value()).isCloseTo(Math.exp(-0.2) / 6, within(1e-12));
        assertThat(back.standardError() / back.value()).isCloseTo(Math.sqrt(0.03 * 2 / 3), within(1e-9));
        assertThat(fit.missingTotal()).isEmpty();
    }
}
