package io.github.rankone.bench;

import io.github.rankone.PartialTensor;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Prediction;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.io.Imputation;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Imputation: real tensors beside TensorLy and a NumPy ALS, planted tensors of mixed signs, and 10⁷ entries. */
final class ImputeSuite implements Suite {

    private static final int PLANTED = 40;

    /** Imputes a planted tensor of rank 5 with so many entries, and prints its seconds, its rank and its error. */
    public static void main(String[] arguments) {
        Planted planted = new Planted(1000, 5, Integer.parseInt(arguments[0]), 0.1, 1);
        Timed<Imputation> found = Timed.once(planted::impute);
        System.out.println(found.seconds() + " " + found.result().rank() + " " + planted.error(found.result()));
    }

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        String tensors = System.getenv("TENSORS");
        if (tensors == null) {
            board.row("real tensors", "", "", "skipped: TENSORS names no folder", "", true, "");
        } else {
            race(board, Path.of(tensors), scratch);
        }
        long recovered = IntStream.range(0, PLANTED)
                .filter(seed -> {
                    int rank = 2 + seed % 4;
                    Planted planted = new Planted(30, rank, (3 + seed / 4 % 3) * 90 * rank, 0.01, seed);
                    Imputation found = planted.impute();
                    return found.isImputed() && found.rank() == rank && planted.error(found) < 0.05;
                })
                .count();
        board.row(
                "planted 30³ of mixed signs, recovered with the right rank",
                recovered + " of " + PLANTED,
                "",
                "",
                "30",
                recovered >= 30,
                "");
        String[] small = Command.inHeap(2048, ImputeSuite.class, 1_000_000)
                .orElseThrow()
                .strip()
                .split(" ", -1);
        String[] large = Command.inHeap(2048, ImputeSuite.class, 10_000_000)
                .orElseThrow()
                .strip()
                .split(" ", -1);
        double seconds = Double.parseDouble(large[0]);
        board.row(
                "10⁷ entries of rank 5, heap 2 GB",
                Scoreboard.seconds(seconds),
                "",
                "rank " + large[1],
                "120 s",
                seconds < 120,
                Scoreboard.error(Double.parseDouble(large[2])));
        board.within("10⁷ entries", seconds, "10⁶ entries", Double.parseDouble(small[0]), 13, "");
    }

    /** Ours is a whole command that writes every cell. The peers' times leave out Python's start and all files. */
    private static void race(Scoreboard board, Path tensors, Path scratch) throws IOException {
        Path script = Command.script("imputers.py", scratch);
        Path filled = scratch.resolve("filled.npy");
        List<Double> times = new ArrayList<>();
        for (String name : Command.output("/usr/bin/python3", script, "hide", tensors, scratch)
                .lines()
                .toList()) {
            Path given = scratch.resolve(name + ".npy");
            double ours = Timed.best(
                            2,
                            () -> Command.output(
                                    "./rankone", "impute", given, "--fill", filled, "--undetermined=fill", "--quiet"))
                    .seconds();
            String error = Command.output("/usr/bin/python3", script, "score", given, filled)
                    .strip();
            times.add(ours);
            for (String peer : List.of("ridge", "tensorly")) {
                String[] printed = Command.output("/usr/bin/python3", script, peer, given)
                        .strip()
                        .split(" ", -1);
                if (printed.length < 2) {
                    board.row(name, Scoreboard.seconds(ours), peer, "skipped: it is not installed", "", true, "");
                } else {
                    board.speedUp(
                            name, ours, peer, Double.parseDouble(printed[0]), 5, error + " (peer " + printed[1] + ")");
                }
            }
        }
        Collections.sort(times);
        double median = (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2;
        board.row("the median command", Scoreboard.seconds(median), "", "", "3 s", median < 3, "");
    }

    /** A cube whose factors are standard normal, with noise of a share of its root mean square. */
    private static final class Planted {
        private final double[][][] factors;
        private final PartialTensor tensor;
        private final SplittableRandom random;

        Planted(int size, int rank, int entries, double noise, long seed) {
            random = new SplittableRandom(seed);
            factors = new double[3][size][rank];
            Arrays.stream(factors)
                    .flatMap(Arrays::stream)
                    .forEach(row -> Arrays.setAll(row, term -> random.nextGaussian()));
            PartialTensor.Builder builder = PartialTensor.builder(size, size, size);
            CellSet taken = new CellSet(entries, false);
            while (taken.size() < entries) {
                int[] cell = cell();
                if (taken.add(cell)) {
                    builder.add(value(cell) + noise * Math.sqrt(rank) * random.nextGaussian(), cell);
                }
            }
            tensor = builder.build();
        }

        private int[] cell() {
            return random.ints(3, 0, factors[0].length).toArray();
        }

        private double value(int[] cell) {
            return IntStream.range(0, factors[0][0].length)
                    .mapToDouble(
                            term -> factors[0][cell[0]][term] * factors[1][cell[1]][term] * factors[2][cell[2]][term])
                    .sum();
        }

        Imputation impute() {
            return Table.of(tensor).impute(ImputeSettings.defaults());
        }

        /** On random cells, against the values without noise. A cell without an estimate counts as 0. */
        double error(Imputation found) {
            double misses = 0;
            double squares = 0;
            for (int draw = 0; draw < 5000; draw++) {
                int[] cell = cell();
                String[] labels = Arrays.stream(cell)
                        .mapToObj(index -> Integer.toString(index + 1))
                        .toArray(String[]::new);
                misses += Math.pow(found.predict(labels).map(Prediction::value).orElse(0.0) - value(cell), 2);
                squares += value(cell) * value(cell);
            }
            return Math.sqrt(misses / squares);
        }
    }
}
