package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.FurtherColumns;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.EntryWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one suite that every format passes: a round trip where we write it, and mutations of its bytes. */
class FormatsTest {
    private static final List<String> LABELS = List.of(
            "north",
            "blé",
            "a,b",
            "say \"hi\"",
            "=1+1",
            "'=x",
            "-",
            "NA",
            "two\nlines",
            "北",
            "😀",
            "<&>",
            "x;y",
            "_x0041_",
            "@z",
            "tab\there",
            "a label of some length");

    @TempDir
    Path folder;

    private int written;

    @ParameterizedTest
    @ValueSource(
            strings = {"a.csv", "a.tsv", "a.csv.gz", "a.xlsx", "a.npz", "a.mat", "wide.csv", "wide.tsv", "wide.xlsx"})
    void labelledEntriesSurviveARoundTrip(String name) {
        roundTrips(name, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a.tns", "a.tns.gz", "a.sptensor", "a.npy", "a.npz", "a.mat", "a.csv", "a.xlsx", "wide.csv"})
    void numberedEntriesSurviveARoundTrip(String name) {
        roundTrips(name, false);
    }

    private void roundTrips(String name, boolean labelled) {
        for (int seed = 0; seed < 32; seed++) {
            int lowestOrder = name.startsWith("wide") || name.endsWith(".mat") ? 2 : 1;
            LabelledTensor table = random(new SplittableRandom(seed), lowestOrder, labelled);
            LabelledTensor read = Tables.read(write(table, name), "field=complex");
            assertThat(Tables.cells(read)).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(Tables.cells(table));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tns", "a.sptensor", "a.npy", "a.npz", "a.mat", "a.csv", "a.xlsx", "a.tns.gz"})
    void contentIsRecognisedUnderAnyName(String name) throws IOException {
        LabelledTensor table = Tables.read(folder.resolve("in.tns"), "1 1 2\n1 2 3\n2 1 4\n", "");
        Path file = Files.move(write(table, name), folder.resolve("data"));
        assertThat(Tables.cells(Tables.read(file, ""))).containsExactlyInAnyOrder("1|1=2", "1|2=3", "2|1=4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.tns",
                "a.tns.gz",
                "a.sptensor",
                "a.npy",
                "a.npz",
                "a.mat",
                "a.csv",
                "a.tsv",
                "wide.csv",
                "a.xlsx"
            })
    void aMutatedFileIsReadOrRefused(String name) throws IOException {
        for (int seed = 0; seed < 3; seed++) {
            Path file = write(random(new SplittableRandom(seed), 2, true), name);
            Mutations.check(file, Files.readAllBytes(file), 100);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 2\n2 1 1.5\n3 3 -2e3\n",
                "%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 3\n4 0\n",
                "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                "tensor\n2\n2 2\n1\n2\n3\n4\n",
                "Title;;\n\nsite;crop;v\n;;(kg)\n\"n\";a;1.200,5\nn;b;12 %\ns;a;(3 €)\ns;b;1 1/2\nTotal;;4\n",
                "\"12\" \"24\"\n\"2021\" 1 2\n\"2022\" 3 NA\n",
                ",i,j,v\n0,1,1,(1+2j)\n1,1,2,3\n2,2,1,4\n"
            })
    void mutatedTextIsReadOrRefused(String text) {
        Mutations.check(folder.resolve("data"), text.getBytes(StandardCharsets.UTF_8), 200);
    }

    /** A small file skips the scanners, and blank lines at its end make it large enough for them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 2.5\n 1\t123456789  -3e2\n2 1 0.12345678901234567\n2 2 0.000000000000000000000000123\n3 1 7 \n",
                "a,b,v\nx,a long label,2.5\n\"x\",\"q,r\",\"-3e2\"\n y , 8 letter,1,\ny,a long label,0.12345678901234567\n",
                "a;b;v\nx;p;2,5\nx;q;3\ny;p;1,25\ny;q;4\n"
            })
    void theScannersAgreeWithTheGeneralParser(String text) {
        for (int seed = 0; seed < 250; seed++) {
            String mutated = new String(
                    Mutations.mutate(text.getBytes(StandardCharsets.UTF_8), new SplittableRandom(seed)),
                    StandardCharsets.UTF_8);
            String padded = mutated + ("\n" + " ".repeat(1000)).repeat(10);
            if (mutated.indexOf(0) < 0) {
                assertThat(outcome(padded)).as(mutated).isEqualTo(outcome(mutated));
            }
        }
    }

    private String outcome(String text) {
        try {
            LabelledTensor table = Tables.read(folder.resolve("data"), text, "");
            return Tables.show(table) + table.description() + Tables.warnings(table);
        } catch (InputException refusal) {
            return refusal.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tns.gz", "a.npy", "a.npz", "a.mat", "a.xlsx", "a.sptensor"})
    void aTruncatedFileIsRefused(String name) throws IOException {
        Path file = write(Tables.read(folder.resolve("in.tns"), "1 1 2\n1 2 3\n2 1 4\n", ""), name);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length - 1; length += 1 + whole.length / 100) {
            Tables.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Tables.read(file, ""), "%d bytes", length).isInstanceOf(InputException.class);
        }
    }

    private Path write(LabelledTensor table, String name) {
        Path file = folder.resolve(++written + name);
        EntryWriter.write(table, file, name.startsWith("wide") ? Layout.WIDE : Layout.LONG, Job.unlimited(1));
        return file;
    }

    private static LabelledTensor random(SplittableRandom random, int lowestOrder, boolean labelled) {
        int[] shape = random.ints(random.nextInt(lowestOrder, 5), 1, 5).toArray();
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < shape.length; mode++) {
            List<String> labels = new ArrayList<>(LABELS);
            Collections.shuffle(labels, new Random(random.nextLong()));
            modes.add(
                    labelled
                            ? Mode.labelled("name " + mode, labels.subList(0, shape[mode]))
                            : Mode.numbered(Mode.defaultName(mode), shape[mode]));
        }
        boolean complex = random.nextInt(4) == 0;
        PartialTensor.Builder builder = PartialTensor.builder(shape);
        Set<String> taken = new HashSet<>();
        for (int draws = random.nextInt(1, 30); draws > 0; draws--) {
            int[] index = Arrays.stream(shape).map(random::nextInt).toArray();
            if (taken.add(Arrays.toString(index))) {
                builder.addComplex(value(random), complex ? value(random) : 0, index);
            }
        }
        return new LabelledTensor(
                Entries.of(builder.build()),
                modes,
                new LineMap(),
                "value",
                null,
                null,
                FurtherColumns.NONE,
                0,
                0,
                "",
                List.of());
    }

    private static double value(SplittableRandom random) {
        return switch (random.nextInt(4)) {
            case 0 -> random.nextInt(-3, 10);
            case 1 -> random.nextInt(100_000) / 1000.0;
            case 2 -> random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-300, 300));
            default -> random.nextDouble(-2, 2);
        };
    }

    @Test
    void labelsAreWrittenAsOtherProgramsReadThem() throws IOException {
        Table table = Table.builder()
                .labels("a", "\ud83c\udf3e rye", "oat")
                .labels("b", "u", "u")
                .numbers("y", 1, 2)
                .build();
        table.write(folder.resolve("a.mat"), Layout.LONG, Settings.defaults());
        assertThat(Table.read(folder.resolve("a.mat")).labels(0)).isEqualTo(table.labels(0));
        table.write(folder.resolve("a.xlsx"), Layout.LONG, Settings.defaults());
        try (ZipFile zip = new ZipFile(folder.resolve("a.xlsx").toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("<t>oat</t>");
        }
    }
}
