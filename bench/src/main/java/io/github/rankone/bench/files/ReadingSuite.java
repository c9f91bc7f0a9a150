package io.github.rankone.bench.files;

import io.github.rankone.Settings;
import io.github.rankone.bench.Command;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import io.github.rankone.bench.Timed;
import io.github.rankone.bench.Workload;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.table.FurtherColumns;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.write.EntryWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the bulk workload: as index lines on one thread and on two, as labelled CSV, and in a small heap. */
public final class ReadingSuite implements Suite {
    private static final int RUNS = 8;
    private static final int HEAP_BYTES_PER_ENTRY = 40;

    /** Reads a file, in the JVM whose heap is on trial. */
    public static void main(String[] file) {
        System.out.println(read(Path.of(file[0]), 2).entries().count());
    }

    @Override
    public void run(Scoreboard board, Path scratch) {
        Entries entries = Workload.BULK.exact().entries();
        Path indexFile = scratch.resolve("bulk.tns");
        Path labelledFile = scratch.resolve("bulk.csv");
        EntryWriter.write(LabelledTensor.of(entries), indexFile, Layout.LONG, Job.unlimited(1));
        EntryWriter.write(labelled(entries), labelledFile, Layout.LONG, Job.unlimited(1));

        double[] seconds = Timed.inTurn(
                RUNS, List.of(() -> read(indexFile, 2), () -> read(indexFile, 1), () -> read(labelledFile, 2)));
        board.speedUp(
                ".tns on two threads", seconds[0], "one thread", seconds[1], 1.6, error(entries, read(indexFile, 2)));
        board.within("labelled CSV", seconds[2], ".tns", seconds[0], 3, error(entries, read(labelledFile, 2)));

        long megabytes = ((long) HEAP_BYTES_PER_ENTRY * entries.count()) >> 20;
        boolean fits = Command.inHeap(megabytes, ReadingSuite.class, indexFile).isPresent();
        board.row(
                ".tns in " + megabytes + " MB of heap",
                "",
                "",
                fits ? "read" : "not read",
                HEAP_BYTES_PER_ENTRY + " bytes per entry",
                fits,
                "");
    }

    private static LabelledTensor read(Path file, int threads) {
        return TableReader.read(
                file.toString(),
                ReadSettings.DEFAULTS,
                new Job(Settings.defaults().withThreads(threads)));
    }

    /** The labels are of 6 to 14 bytes, so that both short and hashed ones occur. */
    private static LabelledTensor labelled(Entries entries) {
        List<Mode> modes = new ArrayList<>();
        for (String name : List.of("site", "product", "customers")) {
            modes.add(Mode.labelled(
                    name,
                    IntStream.range(0, entries.size(modes.size()))
                            .mapToObj(index -> name + "-" + index)
                            .toList()));
        }
        return new LabelledTensor(
                entries, modes, new LineMap(), "value", null, null, FurtherColumns.NONE, 0, 0, "", List.of());
    }

    private static String error(Entries written, LabelledTensor read) {
        int count = written.count();
        return Arrays.equals(
                        written.values(),
                        0,
                        count,
                        read.entries().values(),
                        0,
                        read.entries().count())
                ? "0"
                : "values differ";
    }
}
