package io.github.rankone.io.internal.report;

import static io.github.rankone.io.internal.report.Reports.completed;
import static io.github.rankone.io.internal.report.Reports.fitted;
import static io.github.rankone.io.internal.report.Reports.labelled;
import static io.github.rankone.io.internal.report.Reports.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Loss;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@link Reports#page} checks the size of each of these pages. */
class LargeReportTest {
    @Test
    void aMillionLabelsShowTheCellsThatWereGiven() {
        int[][] indices = {{999_999, 999_999, 500_000}, {700_000, 3, 700_000}};
        Entries entries =
                new Entries(new int[] {1_000_000, 1_000_000}, false, 3, indices, new double[] {2, 3, 14}, null);
        assertThat(page(completed(LabelledTensor.of(entries))))
                .contains(
                        "\"1000000\"",
                        "{\"value\":[\"21\"",
                        "10,000 of 1,000,000,000,000 cells",
                        "the first 100 are listed");
    }

    @Test
    void order32WithLongLabelsThatAllNeedEscapesStillFits() {
        int size = 12;
        int[] shape = new int[32];
        Arrays.fill(shape, size);
        int[][] indices = new int[32][];
        Arrays.setAll(
                indices, mode -> IntStream.range(0, 1100).map(at -> at % size).toArray());
        double[] values = new Random(1).doubles(1100, 1, 2).toArray();
        List<String> labels = IntStream.range(0, size)
                .mapToObj(index -> "\"<😀".repeat(500) + index)
                .toList();
        List<Mode> modes = IntStream.range(0, 32)
                .mapToObj(mode -> Mode.labelled("&".repeat(9000) + mode, labels))
                .toList();
        LabelledTensor table = labelled(new Entries(shape, false, values.length, indices, values, null), modes);
        assertThat(page(fitted(table, Loss.LOG, false))).contains("cut in the middle", "😀11", "<circle");
        assertThat(page(completed(table))).contains("\"cited\":1", "The contradiction");
    }

    @Test
    void aCertificateOfAHundredThousandEntriesIsCutShort() {
        int size = 50_000;
        int[][] cycle = {
            IntStream.range(0, 2 * size).map(at -> at / 2).toArray(),
            IntStream.range(0, 2 * size).map(at -> (at + 1) / 2 % size).toArray()
        };
        double[] values = new double[2 * size];
        Arrays.fill(values, 1);
        values[77] = 2;
        assertThat(page(completed(
                        LabelledTensor.of(new Entries(new int[] {size, size}, false, 2 * size, cycle, values, null)))))
                .contains(
                        "A product of 100,000 entries",
                        "to the power -1",
                        "\"cited\":1",
                        "of the certificate's 100,000 entries");
    }
}
