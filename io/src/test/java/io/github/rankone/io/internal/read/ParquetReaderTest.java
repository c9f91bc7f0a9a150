package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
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

    /** pandas writes a frame's index after its columns, where it would pass for the value. */
    @Test
    void theIndexOfAFrameComesFirst() throws IOException, TException {
        byte[] bytes = Files.readAllBytes(parquet(
                "frame.parquet",
                List.of("crop", "yield", "année"),
                line("rye", 2, 2023),
                line("oat", 4, 2023),
                line("rye", 3, 2024)));
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        TMemoryBuffer buffer = new TMemoryBuffer(length);
        buffer.write(bytes, bytes.length - 8 - length, length);
        FileMetaData footer = new FileMetaData();
        footer.read(new TCompactProtocol(buffer));
        footer.addToKey_value_metadata(new KeyValue("pandas")
                .setValue("{\"index_columns\": [\"ann\\u00e9e\"], \"columns\": [{\"name\": \"yield\"}]}"));
        buffer = new TMemoryBuffer(length);
        footer.write(new TCompactProtocol(buffer));
        ByteBuffer changed =
                ByteBuffer.allocate(bytes.length - length + buffer.length()).order(ByteOrder.LITTLE_ENDIAN);
        changed.put(bytes, 0, bytes.length - 8 - length)
                .put(buffer.getArray(), 0, buffer.length())
                .putInt(buffer.length())
                .put(bytes, 0, 4);
        Table table = Table.read(Files.write(folder.resolve("frame.parquet"), changed.array()));
        assertThat(table.complete(Settings.defaults()).cell("2024", "oat").value())
                .isCloseTo(6, within(1e-12));
    }

    @Test
    void aFolderIsOneTableUnlessItsFilesDifferOrItHasALog() throws IOException {
        yields("a.parquet");
        yields("b.parquet");
        assertThat(read(folder, "site", "crop").tensor().count()).isEqualTo(6);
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
