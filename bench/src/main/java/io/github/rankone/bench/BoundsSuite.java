package io.github.rankone.bench;

import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.Completed;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact bounds for 1,000 random cells of tables with 300 labels and three significant digits, beside HiGHS. */
final class BoundsSuite implements Suite {
    private static final int LABELS = 300;
    private static final int CELLS = 1000;
    private static final double TARGET_SECONDS = 10;

    /** The peer solves this many of the cells, and its time is scaled up. */
    private static final int PEER_CELLS = 3;

    private static final Settings SETTINGS = Settings.defaults().withDigits(3);

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        compare(2, Instances.Pattern.UNIFORM, 10_000, board, scratch);
        compare(3, Instances.Pattern.BAND, 2000, board, scratch);
        compare(3, Instances.Pattern.UNIFORM, 800, board, scratch);
        compare(3, Instances.Pattern.UNIFORM, 2000, board, scratch);
        compare(3, Instances.Pattern.UNIFORM, 20_000, board, scratch);
        compare(5, Instances.Pattern.UNIFORM, 2000, board, scratch);
    }

    private static void compare(int order, Instances.Pattern pattern, int count, Scoreboard board, Path scratch)
            throws IOException {
        int size = LABELS / order;
        int[] shape = IntStream.range(0, order).map(mode -> size).toArray();
        Entries exact = Instances.of(
                        new Instances.Recipe(shape, false, pattern, count, Instances.Distribution.POSITIVE, 0, 1))
                .entries();
        Entries entries = exact.withValues(Arrays.stream(exact.values(), 0, count)
                .map(value -> new BigDecimal(value, new MathContext(3)).doubleValue())
                .toArray());
        Completed completed = (Completed) RankOne.complete(entries, SETTINGS);
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> cells = Stream.generate(() -> random.ints(order, 0, size).toArray())
                .filter(cell -> completed.cell(cell).status() == CellStatus.DETERMINED)
                .limit(CELLS)
                .toList();
        Timed<List<Bounds>> ours = Timed.best(2, () -> RankOne.bounds(entries, completed, cells, SETTINGS));

        Precision precision = Precision.of(SETTINGS);
        Path given = Files.write(
                scratch.resolve("entries"),
                IntStream.range(0, count)
                        .mapToObj(row -> words(entries.index(row)) + " " + entries.values()[row] + " "
                                + precision.halfWidth(entries.values()[row]))
                        .toList());
        Path wanted = Files.write(
                scratch.resolve("cells"),
                cells.stream().limit(PEER_CELLS).map(BoundsSuite::words).toList());
        Scanner peer = new Scanner(
                Command.output("/usr/bin/python3", Command.script("highs.py", scratch), given, wanted, size));
        double seconds = Double.parseDouble(peer.next()) * CELLS / PEER_CELLS;
        double error = 0;
        for (Bounds bounds : ours.result().subList(0, PEER_CELLS)) {
            error = Math.max(error, Math.abs(bounds.lower() / Double.parseDouble(peer.next()) - 1));
            error = Math.max(error, Math.abs(bounds.upper() / Double.parseDouble(peer.next()) - 1));
        }
        board.row(
                "order " + order + ", " + pattern.name().toLowerCase(Locale.ROOT) + ", " + count + " entries",
                Scoreboard.seconds(ours.seconds()),
                "HiGHS " + Scoreboard.seconds(seconds),
                Scoreboard.times(seconds / ours.seconds()) + " as fast",
                Scoreboard.seconds(TARGET_SECONDS),
                ours.seconds() < TARGET_SECONDS && ours.result().stream().allMatch(Bounds::exact),
                Scoreboard.error(error) + " from HiGHS");
    }

    private static String words(int[] index) {
        return Arrays.stream(index).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }
}
