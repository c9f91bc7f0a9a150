package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a dense SVD solves gets an answer, and as good a one. {@code -Dsweep=N} sets the problems of each kind. */
class SweepTest {
    private static final int PROBLEMS = Integer.getInteger("sweep", 125);
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

    enum Kind {
        EXACT(Loss.AUTO),
        LOG(Loss.LOG),
        WEIGHTED_LOG(Loss.LOG),
        GAMMA(Loss.GAMMA),
        POISSON(Loss.POISSON),
        WIDE_POISSON(Loss.POISSON),
        SPARSE_COUNTS(Loss.POISSON),
        SQUARES(Loss.SQUARES);

        final Loss loss;

        Kind(Loss loss) {
            this.loss = loss;
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void noEasyProblemIsLeftOpen(Kind kind) {
        List<String> faults = IntStream.range(0, PROBLEMS)
                .parallel()
                .mapToObj(seed -> new Problem(kind, seed))
                .flatMap(problem -> problem.fault().lines().map(fault -> problem + ": " + fault))
                .toList();
        assertThat(faults).isEmpty();
    }

    static final class Problem {
        private final Kind kind;
        private final int seed;
        private final PatternFamily family;
        private final int order;
        private final int size;
        private final boolean symmetric;
        private final List<int[]> cells;
        private final double[] truth;
        private final double[] values;
        private final double[] weights;

        Problem(Kind kind, int seed) {
            this.kind = kind;
            this.seed = seed;
            SplittableRandom random =
                    new SplittableRandom(seed * 8L + kind.name().hashCode());
            family = List.of(PatternFamily.values()).get(seed % PatternFamily.values().length);
            order = random.nextInt(2, 7);
            size = seed % 20 == 0
                    ? random.nextInt(40, 110)
                    : seed % 3 == 0 ? random.nextInt(3, 9) : random.nextInt(3, 36);
            symmetric = random.nextInt(10) == 0;
            cells = family.cells(order, size, (int) (size * order * Math.exp(random.nextDouble(-0.9, 0.9))), random);
            boolean signed = kind == Kind.EXACT || kind == Kind.SQUARES || kind == Kind.LOG;
            double[] factors = random.doubles((long) order * size, -0.7, 0.7)
                    .map(log -> Math.exp(log) * (signed && random.nextBoolean() ? -1 : 1))
                    .toArray();
            truth = cells.stream()
                    .mapToDouble(cell -> IntStream.range(0, order)
                            .mapToDouble(mode -> factors[(symmetric ? 0 : mode * size) + cell[mode]])
                            .reduce(1, (a, b) -> a * b))
                    .toArray();
            values = Arrays.stream(truth).map(mean -> observe(mean, random)).toArray();
            weights = random.doubles(values.length, -7, 7)
                    .map(log -> kind == Kind.WEIGHTED_LOG ? Math.exp(log) : 1)
                    .toArray();
        }

        private double observe(double mean, SplittableRandom random) {
            return switch (kind) {
                case EXACT -> mean;
                case WIDE_POISSON -> mean * Math.exp(4 * random.nextGaussian());
                case WEIGHTED_LOG, GAMMA -> mean * Math.exp(0.7 * random.nextGaussian());
                case SPARSE_COUNTS -> Recompute.poisson(mean, random);
                case SQUARES -> mean + (seed % 2 == 0 ? 0.01 : 0.2) * random.nextGaussian();
                default -> mean * Math.exp(0.1 * random.nextGaussian());
            };
        }

        PartialTensor tensor() {
            PartialTensor.Builder builder = symmetric
                    ? PartialTensor.symmetricBuilder(size, order)
                    : PartialTensor.builder(
                            IntStream.range(0, order).map(mode -> size).toArray());
            IntStream.range(0, values.length).forEach(row -> builder.add(values[row], cells.get(row)));
            return builder.build();
        }

        /** Empty if there is none. */
        String fault() {
            if (kind == Kind.EXACT) {
                Outcome outcome = RankOne.complete(tensor(), ONE_THREAD);
                if (outcome instanceof Completed completed) {
                    Recompute.assertReproduces(tensor(), completed, 1e-9);
                }
                return outcome instanceof Completed ? "" : outcome.toString();
            }
            FitSettings settings = FitSettings.of(ONE_THREAD).withLoss(kind.loss);
            FitOutcome outcome =
                    RankOne.fit(tensor(), kind == Kind.WEIGHTED_LOG ? settings.withWeight(weights) : settings);
            if (outcome instanceof Fitted fit) {
                return faultOf(fit);
            }
            // Separated zeros keep a dense fit from converging, so for counts no failure is excused.
            return kind != Kind.SPARSE_COUNTS && Double.isNaN(reference().minimumFrom(truth)) ? "" : outcome.toString();
        }

        private String faultOf(Fitted fit) {
            if (!fit.separated().isEmpty() || order * size > 120) {
                return worstScore(fit) < 1e-6 ? "" : "a score equation is off by " + worstScore(fit);
            }
            DenseReference reference = reference();
            double[] means = means(fit);
            double ours = reference.deviance(means);
            double least = reference.minimumFrom(means);
            if (ours > least + 1e-7 * (1 + least) || Math.abs(ours - fit.deviance()) > 1e-7 * (1 + ours)) {
                return "deviance " + fit.deviance() + ", recomputed " + ours + ", least " + least;
            }
            return fit.degreesOfFreedom() == values.length - reference.rank() ? "" : "wrong degrees of freedom";
        }

        private double[] means(Fitted fit) {
            return cells.stream()
                    .mapToDouble(cell -> fit.filledCell(cell).value())
                    .toArray();
        }

        /** The largest gradient at a label, as a share of the size of its terms. */
        private double worstScore(Fitted fit) {
            double[] means = means(fit);
            double[] scores = new double[order * size];
            double[] sizes = new double[scores.length];
            for (int row = 0; row < means.length; row++) {
                double y = values[row];
                double mean = means[row];
                for (int mode = 0; mode < order; mode++) {
                    int column = (symmetric ? 0 : mode * size) + cells.get(row)[mode];
                    scores[column] += weights[row]
                            * switch (kind.loss) {
                                case POISSON -> y - mean;
                                case GAMMA -> y / mean - 1;
                                case SQUARES -> (y - mean) * mean;
                                default -> Math.log(y / mean);
                            };
                    sizes[column] += weights[row]
                            * (kind.loss == Loss.POISSON ? y + mean : kind.loss == Loss.SQUARES ? 1 + y * y : 1);
                }
            }
            return IntStream.range(0, scores.length)
                    .mapToDouble(column -> scores[column] == 0 ? 0 : Math.abs(scores[column]) / sizes[column])
                    .max()
                    .orElseThrow();
        }

        private DenseReference reference() {
            return new DenseReference(cells, size, symmetric, kind.loss, values, weights);
        }

        @Override
        public String toString() {
            return "seed " + seed + ", " + family + (symmetric ? ", symmetric" : "") + ", order " + order + ", size "
                    + size + ", " + values.length + " entries";
        }
    }

    /** Too many labels for a dense factorisation, and a kernel that a fixed order of elimination would blow up. */
    @ParameterizedTest
    @CsvSource({"4, 3000, 12000", "5, 900, 6000", "6, 800, 6000"})
    void longWindowsAreCompletedAndFitted(int order, int size, int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[] factors = random.doubles((long) order * size, 0.5, 2).toArray();
        int[] shape = IntStream.range(0, order).map(mode -> size).toArray();
        PartialTensor.Builder exact = PartialTensor.builder(shape);
        PartialTensor.Builder noisy = PartialTensor.builder(shape);
        PartialTensor.Builder counts = PartialTensor.builder(shape);
        double noise = 0;
        for (int[] cell : PatternFamily.WINDOW.cells(order, size, count, random)) {
            double value = IntStream.range(0, order)
                    .mapToDouble(mode -> factors[mode * size + cell[mode]])
                    .reduce(1, (a, b) -> a * b);
            double error = 0.05 * random.nextGaussian();
            exact.add(value, cell);
            noisy.add(value * Math.exp(error), cell);
            counts.add(Recompute.poisson(value, random), cell);
            noise += error * error;
        }
        Recompute.assertReproduces(exact.build(), (Completed) RankOne.complete(exact.build()), 1e-9);
        Fitted fit = (Fitted) RankOne.fit(noisy.build());
        assertThat(fit.dispersion()).isCloseTo(noise / count, withinPercentage(15));
        for (Loss loss : List.of(Loss.POISSON, Loss.GAMMA)) {
            Fitted other =
                    (Fitted) RankOne.fit(noisy.build(), FitSettings.defaults().withLoss(loss));
            assertThat(other.degreesOfFreedom()).isEqualTo(fit.degreesOfFreedom());
        }
        assertThat(RankOne.fit(counts.build())).isInstanceOf(Fitted.class);
    }
}
