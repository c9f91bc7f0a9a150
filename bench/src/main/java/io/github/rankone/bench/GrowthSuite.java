package io.github.rankone.bench;

import io.github.rankone.Completed;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.nio.file.Path;
import java.util.Arrays;

/** Ten times the entries and the labels of bulk, in a JVM of its own with a 5 GB heap. */
public final class GrowthSuite implements Suite {
    private static final int HEAP_MEGABYTES = 5 << 10;

    /** Prints the time and the error of a workload, and the time of the bare loop. */
    public static void main(String[] arguments) {
        Instances instance = Workload.valueOf(arguments[0]).exact();
        Timed<Completed> ours =
                Timed.best(Integer.parseInt(arguments[1]), () -> (Completed) RankOne.complete(instance.entries()));
        double bare = Timed.best(5, () -> bareLoop(instance)).seconds();
        System.out.print(ours.seconds() + " "
                + Workload.error(instance, index -> ours.result().cell(index).value()) + " " + bare);
    }

    /** The least that a check of the factors can do, on one thread. Its growth is that of the machine's caches. */
    private static double bareLoop(Instances instance) {
        Entries entries = instance.entries();
        double[] factors = instance.truth().real();
        int[] first = entries.indices(0);
        int[] second = entries.indices(1);
        int[] third = entries.indices(2);
        int size = entries.size(0);
        double sum = 0;
        for (int entry = 0; entry < entries.count(); entry++) {
            sum += factors[first[entry]] * factors[size + second[entry]] * factors[2 * size + third[entry]]
                    - entries.values()[entry];
        }
        return sum;
    }

    @Override
    public void run(Scoreboard board, Path scratch) {
        double[] bulk = measure(Workload.BULK, 20);
        double[] huge = measure(Workload.HUGE, 5);
        board.within("10⁸ entries, 10⁵ per mode, heap 5 GB", huge[0], "bulk", bulk[0], 12, Scoreboard.error(huge[1]));
        board.row(
                "a bare loop that multiplies the factors out",
                Scoreboard.seconds(huge[2]),
                "bulk " + Scoreboard.seconds(bulk[2]),
                Scoreboard.times(huge[2] / bulk[2]) + " as long",
                "",
                true,
                "");
    }

    private static double[] measure(Workload workload, int runs) {
        String printed = Command.inHeap(HEAP_MEGABYTES, GrowthSuite.class, workload, runs)
                .orElse("NaN NaN NaN");
        return Arrays.stream(printed.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
