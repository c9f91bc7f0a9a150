package io.github.rankone.bench;

import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.Newton;
import io.github.rankone.internal.fit.PreparedModel;
import io.github.rankone.internal.fit.Solution;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.NumberText;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Antenna gains beside StefCal, ratios beside the ordinary fit, and how often a complex fit finds the right minimum. */
final class LinkedSuite implements Suite {
    private static final int INSTANCES = 100;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        List<Entries> array = List.of(gains(512, 1));
        Timed<Fitted> one = Timed.best(300, () -> (Fitted) RankOne.fit(array.get(0)));
        race("512 antennas", array, one.seconds(), new double[] {one.result().deviance()}, 3, board, scratch);
        channels(board, scratch);
        ratios(board);
        recovery("64 antennas, all pairs", seed -> hermitian(allPairs(64), 64, seed), board);
        recovery("a ring of 200 with 5 chords", seed -> hermitian(ring(200, 5, seed), 200, seed), board);
        recovery(
                "cubic, n = 1000, 20 entries per index",
                seed -> Instances.of(recipe(Structure.GENERAL, new int[] {1000, 1000, 1000}, 20_000, seed)),
                board);
    }

    private static Instances.Recipe recipe(Structure structure, int[] shape, int count, long seed) {
        return new Instances.Recipe(
                shape,
                structure,
                structure == Structure.RECIPROCAL ? Field.REAL : Field.COMPLEX,
                Instances.Pattern.UNIFORM,
                count,
                Instances.Distribution.POSITIVE,
                FitSuite.NOISE,
                seed);
    }

    private static Instances hermitian(int[][] pairs, int size, long seed) {
        return Instances.plant(
                Instances.of(recipe(Structure.HERMITIAN, new int[] {size, size}, 1, seed))
                        .truth(),
                pairs,
                FitSuite.NOISE,
                new SplittableRandom(-seed));
    }

    private static Entries gains(int size, long seed) {
        return hermitian(allPairs(size), size, seed).entries();
    }

    private static int[][] allPairs(int size) {
        return new int[][] {
            IntStream.range(0, size)
                    .flatMap(i -> IntStream.range(i + 1, size).map(j -> i))
                    .toArray(),
            IntStream.range(0, size).flatMap(i -> IntStream.range(i + 1, size)).toArray()
        };
    }

    private static int[][] ring(int size, int chords, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] from = IntStream.range(0, size + chords)
                .map(row -> row < size ? row : random.nextInt(size))
                .toArray();
        return new int[][] {
            from,
            IntStream.range(0, from.length)
                    .map(row -> (from[row] + (row < size ? 1 : random.nextInt(2, size - 1))) % size)
                    .toArray()
        };
    }

    private static void race(
            String workload,
            List<Entries> channels,
            double ours,
            double[] losses,
            double target,
            Scoreboard board,
            Path scratch)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(
                        channels.size() * (16 * channels.get(0).count() + 8))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int channel = 0; channel < losses.length; channel++) {
            Entries entries = channels.get(channel);
            bytes.putDouble(losses[channel]);
            IntStream.range(0, entries.count())
                    .forEach(row -> bytes.putDouble(entries.values()[row]).putDouble(entries.imaginary(row)));
        }
        Scanner printed = new Scanner(Command.output(
                "/usr/bin/python3",
                Command.script("stefcal.py", scratch),
                Files.write(scratch.resolve("gains"), bytes.array()),
                channels.get(0).size(0)));
        for (String form : List.of("as published", "for a point source")) {
            double seconds = Double.parseDouble(printed.next());
            board.speedUp(
                    workload,
                    ours,
                    "StefCal " + form + " (" + printed.next() + " iterations)",
                    seconds,
                    target,
                    "the same loss to 1e-9");
        }
    }

    private static void channels(Scoreboard board, Path scratch) throws IOException {
        List<Entries> channels =
                IntStream.range(0, 1000).mapToObj(seed -> gains(64, seed)).toList();
        Path file = scratch.resolve("channels.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("channel,ant1,ant2,visibility\n");
            for (int channel = 0; channel < channels.size(); channel++) {
                Entries entries = channels.get(channel);
                for (int row = 0; row < entries.count(); row++) {
                    out.write(channel + "," + entries.indices(0)[row] + "," + entries.indices(1)[row] + ","
                            + NumberText.exact(entries.values()[row], entries.imaginary(row)) + "\n");
                }
            }
        }
        Table table = Table.read(
                file, ReadOptions.defaults().withStructure(Structure.HERMITIAN).withBy("channel"), Settings.defaults());
        Timed<Result> ours = Timed.best(5, () -> table.fit(FitSettings.defaults()));
        race(
                "1,000 channels of 64 antennas",
                channels,
                ours.seconds(),
                ours.result().groups().values().stream()
                        .mapToDouble(group -> group.fit().orElseThrow().deviance())
                        .toArray(),
                1,
                board,
                scratch);
        board.row(
                "the same as a command, from CSV",
                Scoreboard.seconds(Timed.best(
                                3,
                                () -> Command.output(
                                        "./rankone", "fit", file, "--hermitian", "--by=channel", "--quiet"))
                        .seconds()),
                "",
                "",
                "",
                true,
                "");
    }

    private static void ratios(Scoreboard board) {
        Entries ratios = Instances.of(recipe(Structure.RECIPROCAL, new int[] {100_000, 100_000}, 1_000_000, 1))
                .entries();
        Entries plain = new Entries(
                ratios.shape(),
                false,
                ratios.count(),
                new int[][] {ratios.indices(0), ratios.indices(1)},
                ratios.values(),
                null);
        double[] seconds =
                Timed.inTurn(10, List.of(() -> (Fitted) RankOne.fit(ratios), () -> (Fitted) RankOne.fit(plain)));
        board.within("10⁶ ratios among 10⁵ labels", seconds[0], "our `log` fit with two vectors", seconds[1], 2, "");
    }

    private static void recovery(String workload, IntFunction<Instances> instances, Scoreboard board) {
        Job job = Job.unlimited(1);
        long reached = IntStream.range(0, INSTANCES)
                .parallel()
                .mapToObj(instances)
                .filter(instance -> {
                    Observations rows = new Observations(new Batch(instance.entries(), null), null, null);
                    Family squares = Family.of(Loss.SQUARES);
                    Solution truth = new Solution(
                            new PreparedModel(squares, rows, instance.truth().columns(), job),
                            rows,
                            LogFactors.of(instance.truth()),
                            Double.NaN,
                            false);
                    return RankOne.fit(
                                            instance.entries(),
                                            FitSettings.defaults().withField(Field.COMPLEX))
                                    instanceof Fitted fit
                            && fit.deviance()
                                    <= 2
                                            * truth.movedToward(squares, rows, Newton.EXACT, job)
                                                    .loss()
                                            * (1 + 1e-6);
                })
                .count();
        board.row(
                workload,
                reached + " of " + INSTANCES,
                "",
                "reach the loss of a start at the truth",
                "99%",
                reached >= 0.99 * INSTANCES,
                "");
    }
}
