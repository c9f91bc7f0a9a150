package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.write.SheetWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TMemoryBuffer;

/** Files of our own. Those of Spark are tested in its module. */
class ParquetReaderTest {
    @TempDir
    Path folder;

    private Path parquet(String name, List<String> headings, SheetWriter.Line... lines) {
        SheetWriter.write(headings, List.of(lines), folder.resolve(name));
        return folder.resolve(name);
    }

    private static SheetWriter.Line line(String labels, double... numbers) {
        return new SheetWriter.Line(List.of(labels.split(",", -1)), numbers);
    }

    private Path yields(String name) {
        return parquet(
                name,
                List.of("site", "note", "crop", "yield"),
                line("007,remark,rye", 2),
                line("007,remark, rye", 4),
                line("7,remark,rye", 3),
                line("NA,,rye", Double.NaN));
    }

    private static Table read(Path file, String... modes) {
        return Table.read(file, ReadOptions.defaults().withModes(modes), Settings.defaults());
    }

    @Test
    void labelsAreTakenAsTheyAre() {
        for (String name : List.of("yields.parquet", "yields.parquet.gz")) {
            Table table = read(yields(name), "site", "crop");
            assertThat(table.labels(0)).containsExactly("007", "7", "NA");
            assertThat(table.complete(Settings.defaults()).cell("7", " rye").value())
                    .isCloseTo(6, within(1e-12));
        }
        assertThatThrownBy(() -> Table.read(yields("yields.parquet")))
                .hasMessageContaining("line 4: the column \"note\" has no label");
    }

    @Test
    void onlyTheColumnsInUseAreRead() throws IOException {
        Path file = yields("yields.parquet");
        Files.writeString(
                file,
                Files.readString(file, StandardCharsets.ISO_8859_1).replace("remark", "remork"),
                StandardCharsets.ISO_8859_1);
        assertThat(read(file, "site", "crop").tensor().count()).isEqualTo(3);
        assertThatThrownBy(() -> read(file, "site", "note")).hasMessageContaining("corrupt in the column \"note\"");
    }

    @Test
    void aMatrixIsReadAsOne() {
        Table table = Table.read(
                parquet("wide.parquet", List.of("year", "12", "24"), line("2023", 2, 6), line("2024", 5, Double.NaN)));
        assertThat(table.complete(Settings.defaults()).cell("2024", "24").value())
                .isCloseTo(15, within(1e-12));
    }

    @Test
    void listedCellsGoByName() throws IOException {
        Result result = read(yields("yields.parquet"), "site", "crop").complete(Settings.defaults());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        result.cells()
                .only(parquet("cells.parquet", List.of("crop", "site"), line(" rye,7"), line("rye,07")))
                .write(out);
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains(",6,determined")
                .contains("07,rye,,free");
    }

    /** The same file with pandas' description of its index. */
    private static Path indexedBy(String index, Path file) throws IOException, TException {
        byte[] bytes = Files.readAllBytes(file);
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        TMemoryBuffer buffer = new TMemoryBuffer(length);
        buffer.write(bytes, bytes.length - 8 - length, length);
        FileMetaData footer = new FileMetaData();
        footer.read(new TCompactProtocol(buffer));
        footer.addToKey_value_metadata(new KeyValue("pandas")
                .setValue(("{'index_columns': [" + index + "], 'columns': [{'name': 'yield'}]}").replace('\'', '"')));
        buffer = new TMemoryBuffer(length);
        footer.write(new TCompactProtocol(buffer));
        ByteBuffer changed =
                ByteBuffer.allocate(bytes.length - length + buffer.length()).order(ByteOrder.LITTLE_ENDIAN);
        changed.put(bytes, 0, bytes.length - 8 - length)
                .put(buffer.getArray(), 0, buffer.length())
                .putInt(buffer.length())
                .put(bytes, 0, 4);
        return Files.write(file, changed.array());
    }

    /** pandas writes a frame's index after its columns, where it would pass for the value. */
    @Test
    void theIndexOfAFrameComesFirst() throws IOException, TException {
        Table table = Table.read(indexedBy(
                "'ann\\u00e9e'",
                parquet(
                        "frame.parquet",
                        List.of("crop", "yield", "année"),
                        line("rye", 2, 2023),
                        line("oat", 4, 2023),
                        line("rye", 3, 2024))));
        assertThat(table.complete(Settings.defaults()).cell("2024", "oat").value())
                .isCloseTo(6, within(1e-12));
    }

    @Test
    void aRangeOfLabelsIsAColumn() throws IOException, TException {
        Path bare = parquet("wide.parquet", List.of("12", "24"), line("2", 6), line("5", Double.NaN));
        assertThat(Table.read(bare)
                        .complete(Settings.defaults())
                        .cell("2", "24")
                        .value())
                .isCloseTo(15, within(1e-12));
        Table table = Table.read(
                indexedBy("{'kind': 'range', 'name': 'year', 'start': 2024, 'stop': 2021, 'step': -2}", bare));
        assertThat(table.complete(Settings.defaults()).cell("2022", "24").value())
                .isCloseTo(15, within(1e-12));
    }

    @Test
    void anUnnamedIndexIsNoModeEvenIfItRepeats() throws IOException {
        Files.createDirectory(folder.resolve("tax=50%"));
        parquet(
                "tax=50%/part.parquet",
                List.of("site", "crop", "yield", "__index_level_0__"),
                line("a,rye", 2, 0),
                line("a,oat", 4, 1),
                line("b,rye", 3, 0));
        assertThat(Table.read(folder).modes()).containsExactly("tax", "site", "crop");
        assertThatThrownBy(() -> Output.checkPaths(List.of(folder.resolve("cells.parquet")), List.of(folder)))
                .hasMessageContaining("a part of the input");
    }

    @Test
    void textsBeforeNumbersAreLabelsAndAnIgnoredColumnIsNoValue() {
        Path file = parquet(
                "codes.parquet", List.of("name", "zip", "rate", "note"), line("x,02134,2,ok"), line("y,10001,3,ok"));
        assertThat(Table.read(file, ReadOptions.defaults().withOption("ignore", "note"), Settings.defaults())
                        .labels(1))
                .containsExactly("02134", "10001");
    }

    @Test
    void aFolderIsOneTableUnlessItsFilesDifferOrItHasALog() throws IOException {
        yields("a.parquet");
        parquet("b.parquet", List.of("crop", "site", "note", "yield"), line("oat,007,remark", 5));
        assertThat(read(folder, "site", "crop").tensor().count()).isEqualTo(4);
        parquet("c.parquet", List.of("site", "yield"), line("7", 1));
        assertThatThrownBy(() -> Table.read(folder)).hasMessageContaining("c.parquet has other columns than a.parquet");
        Files.createDirectory(folder.resolve("_delta_log"));
        assertThatThrownBy(() -> Table.read(folder)).hasMessageContaining("a table with a log");
    }

    @Test
    void damageGetsAMessage() throws IOException {
        byte[] whole = Files.readAllBytes(yields("yields.parquet"));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] bytes = trial % 10 == 0 ? Arrays.copyOf(whole, 8 + random.nextInt(whole.length - 8)) : whole.clone();
            bytes[5 + random.nextInt(bytes.length - 5)] ^= (byte) (1 << random.nextInt(8));
            try {
                Entries entries = Entries.of(read(Files.write(folder.resolve("damaged.parquet"), bytes), "site", "crop")
                        .tensor());
                assertThat(entries.count()).isLessThanOrEqualTo(4);
            } catch (InputException | LimitException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(700);
    }
}
