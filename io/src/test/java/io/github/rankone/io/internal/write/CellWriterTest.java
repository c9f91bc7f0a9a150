package io.github.rankone.io.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.CellStatus;
import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.pattern.Components;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellWriterTest {
    private static final List<Mode> MODES =
            List.of(Mode.labelled("site", List.of("=n", "s,e")), Mode.numbered("year", 2));
    private static final Factors FACTORS = Factors.of(new double[][] {{1, 0.1}, {2, 3}}, null, 1, false);

    /** The first column is observed, and the last cell is free. */
    private static final CellSource SOURCE = new CellSource() {
        @Override
        public List<Mode> modes() {
            return MODES;
        }

        @Override
        public CellValue cell(int[] index, double[] covariates) {
            CellStatus status = index[0] + index[1] == 2 ? CellStatus.FREE : CellStatus.DETERMINED;
            return new CellValue(status, FACTORS.product(index), index[1] == 0, index[0] == 0 ? 0.5 : Double.NaN);
        }

        @Override
        public boolean complex() {
            return false;
        }

        @Override
        public boolean knowsObserved() {
            return true;
        }

        @Override
        public List<String> extraColumns() {
            return List.of("standardError");
        }
    };

    @TempDir
    Path folder;

    @Test
    void writesTheCellTable() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new CellWriter(SOURCE, false, null, Job.unlimited(1)).write(out);
        new CellWriter(
                        SOURCE,
                        true,
                        new CellList(
                                List.<int[]>of(new int[] {1, 1}),
                                List.<double[]>of(new double[0]),
                                SOURCE.modes().stream().map(Mode::name).toList(),
                                List.of(SOURCE.modes().stream()
                                        .map(mode -> mode.label(1))
                                        .toList()),
                                null),
                        Job.unlimited(1))
                .write(out);
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("""
                site,year,value,status,observed,standardError
                '=n,1,2,determined,1,0.5
                '=n,2,3,determined,0,0.5
                "s,e",1,0.2,determined,1,
                "s,e",2,,free,0,
                site,year,value,status,observed,standardError
                "s,e",2,0.3,free,0,
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.tsv", "a.xlsx", "a.npz", "a.mat"})
    void theCellsReadBackWithoutTheUndeterminedOne(String name) {
        for (Layout layout : Layout.values()) {
            new CellWriter(SOURCE, false, null, Job.unlimited(1)).write(folder.resolve(name), layout);
            assertThat(Tables.cells(Tables.read(folder.resolve(name), "")))
                    .containsExactlyInAnyOrder("=n|1=2", "=n|2=3", "s,e|1=0.2");
        }
    }

    @Test
    void aWorkbookMarksOnlyTheFilledCell() throws IOException {
        new CellWriter(SOURCE, false, null, Job.unlimited(1)).write(folder.resolve("a.xlsx"), Layout.LONG);
        try (ZipFile zip = new ZipFile(folder.resolve("a.xlsx").toFile())) {
            byte[] sheet =
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes();
            assertThat(new String(sheet, StandardCharsets.UTF_8))
                    .containsOnlyOnce("s=\"2\"")
                    .contains("<c r=\"C3\" s=\"2\"><v>3</v>")
                    .doesNotContain("<f>");
        }
    }

    @Test
    void refusesWhatAFileCannotHold() {
        List<Mode> large = List.of(Mode.numbered("a", 2000), Mode.numbered("b", 2000));
        assertThatThrownBy(() -> CellWriter.checkSize(large, DenseCells.count(large), Path.of("a.xlsx"), Layout.LONG))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> CellWriter.checkSize(DenseCells.count(Collections.nCopies(3, large.get(0)))))
                .hasMessageContaining("predict");
        assertThatThrownBy(() -> CellWriter.checkFormat(Path.of("a.pdf"))).isInstanceOf(InputException.class);
        LabelledTensor repeated = Tables.read(folder.resolve("in.tns"), "1 1 2\n1 1 3\n", "");
        assertThatThrownBy(() -> EntryWriter.write(repeated, folder.resolve("a.npy"), Layout.LONG, Job.unlimited(1)))
                .hasMessageContaining("two values");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.tns", "a.xlsx", "a.npy", "a.mat"})
    void theTimeLimitStopsAWriteAndSparesTheOldFile(String name) {
        Job late = new Job(Settings.defaults().withTimeLimit(Duration.ofNanos(1)));
        LabelledTensor table = Tables.read(folder.resolve("in.tns"), "1 1 2\n", "");
        Path file = Tables.write(folder.resolve(name), "old".getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> new CellWriter(SOURCE, false, null, late).write(file, Layout.LONG))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> EntryWriter.write(table, file, Layout.WIDE, late))
                .isInstanceOf(LimitException.class);
        assertThat(file).hasContent("old");
    }

    @Test
    void aLargeFileReportsItsProgress() {
        List<String> steps = new ArrayList<>();
        LabelledTensor table = Tables.read(folder.resolve("in.tns"), "1 1 2\n", "shape=1100x1000");
        EntryWriter.write(
                table,
                folder.resolve("a.npy"),
                Layout.LONG,
                new Job(Settings.defaults().withProgress(steps::add)));
        assertThat(steps).singleElement().asString().endsWith("a.npy: 8 MB");
    }

    @Test
    void writesFactors() {
        for (String name : List.of("f.ktensor", "f.csv", "f.npz", "f.mat")) {
            FactorWriter.write(FACTORS, Components.ONE, MODES, folder.resolve(name));
        }
        assertThat(folder.resolve("f.ktensor"))
                .hasContent("ktensor\n2\n2 2\n1\n1\nmatrix\n2\n2 1\n1\n0.1\nmatrix\n2\n2 1\n2\n3\n");
        assertThat(folder.resolve("f.csv"))
                .hasContent(
                        "mode,label,factor,component\nscale,,1,\nsite,'=n,1,1\nsite,\"s,e\",0.1,1\nyear,1,2,1\nyear,2,3,1\n");
        assertThat(Tables.show(Tables.read(folder.resolve("f.npz"), "variable=factor1")))
                .isEqualTo("1=1 2=0.1");
        assertThat(Tables.show(Tables.read(folder.resolve("f.mat"), "variable=factor2")))
                .isEqualTo("1|1=2 2|1=3");
    }
}
