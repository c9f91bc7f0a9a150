package io.github.rankone.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Settings;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.Layout;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark writes what we read, and reads what we write. */
class ParquetTest {
    private static final int ROWS = 3000;

    /** Each column, which Spark's cast to a string spells as we do. */
    private static final List<String> LABELS = List.of(
            "concat('Zürich ', id * 7919 % 1500)",
            "lpad(id % 9, 3, '0')",
            "cast(id * 2654435761 % 4294967296 - 2147483648 as int)",
            "id * id * 999999937 - 4000000000000000",
            "cast(id % 5 - 2 as tinyint)",
            "id % 3 = 0",
            "date_add(date'1969-12-01', cast(id as int))",
            "timestamp_ntz'1969-12-31 01:00:01' + make_interval(0, 0, 0, cast(id as int))",
            "cast(id / 4 - 3 as decimal(7, 2))",
            "cast(id * 1000000007 / 8 as decimal(17, 3))",
            "cast(id as decimal(38, 0)) - 123456789012345678901234567890",
            "cast(id % 50 as float) + 0.5f");

    private static final List<String> VALUES = List.of(
            "if(id % 7 = 3, null, sqrt(id + 1))",
            "cast(if(id % 90 < 40, null, id / 8) as decimal(9, 3))",
            "cast(id / 3 as decimal(30, 10))",
            "cast(id / 3 as float)",
            "if(id % 2 = 0, null, -id)");

    @TempDir
    Path folder;

    private static Dataset<Row> table() {
        List<String> columns = new ArrayList<>(List.of("id", "array(named_struct('a', id, 'b', 'x')) as nested"));
        IntStream.range(0, LABELS.size()).forEach(at -> columns.add(LABELS.get(at) + " as label" + at));
        IntStream.range(0, VALUES.size()).forEach(at -> columns.add(VALUES.get(at) + " as value" + at));
        return LocalSpark.SESSION.range(0, ROWS, 1, 2).selectExpr(columns.toArray(String[]::new));
    }

    private static Table read(Path file, String value, String... modes) {
        return Table.read(
                file,
                ReadOptions.defaults()
                        .withModes(modes)
                        .withOption("value", value)
                        .withOption("keep-all", "true"),
                Settings.defaults());
    }

    private static List<String> labels(Table table, int mode) {
        Entries entries = Entries.of(table.tensor());
        return IntStream.range(0, entries.count())
                .mapToObj(row -> table.labels(mode).get(entries.indices(mode)[row]))
                .toList();
    }

    private static double[] values(Table table) {
        Entries entries = Entries.of(table.tensor());
        return Arrays.copyOf(entries.values(), entries.count());
    }

    @ParameterizedTest
    @CsvSource({
        "snappy, v1, true",
        "zstd, v2, false",
        "gzip, v2, true",
        "lz4, v1, false",
        "lz4_raw, v1, true",
        "none, v2, false"
    })
    void everyTypeIsReadInEveryEncoding(String codec, String version, boolean dictionary) {
        Path written = folder.resolve("table");
        table().write()
                .option("compression", codec)
                .option("parquet.writer.version", version)
                .option("parquet.enable.dictionary", dictionary)
                .option("parquet.enable.bytestreamsplit", version.equals("v2"))
                .option("parquet.page.row.count.limit", 333)
                .option("parquet.block.row.count.limit", 1000)
                .parquet(written.toString());
        String[] modes =
                IntStream.range(0, LABELS.size()).mapToObj(at -> "label" + at).toArray(String[]::new);
        Table ours = read(written, "id", modes);
        List<Row> theirs = table().selectExpr(Stream.concat(
                                Arrays.stream(modes).map(mode -> "string(" + mode + ")"),
                                IntStream.range(0, VALUES.size()).mapToObj(at -> "double(value" + at + ")"))
                        .toArray(String[]::new))
                .collectAsList();
        for (int mode = 0; mode < modes.length; mode++) {
            int column = mode;
            assertThat(labels(ours, mode))
                    .as(LABELS.get(mode))
                    .isEqualTo(theirs.stream().map(row -> row.getString(column)).toList());
        }
        for (int at = 0; at < VALUES.size(); at++) {
            int column = modes.length + at;
            assertThat(values(read(written, "value" + at, "id")))
                    .as(VALUES.get(at))
                    .containsExactly(theirs.stream()
                            .filter(row -> !row.isNullAt(column))
                            .mapToDouble(row -> row.getDouble(column))
                            .toArray());
        }
        assertThatThrownBy(() -> read(written, "id", "nested")).hasMessageContaining("\"nested\" holds neither");
    }

    @Test
    void foldersOfKeysAreColumnsAndInstantsAreInUtc() {
        Path written = folder.resolve("table");
        LocalSpark.SESSION
                .range(2)
                .selectExpr(
                        "if(id = 0, 'a/b+c', '007') as site",
                        "timestamp_seconds(id * 90000 - 86400) as paid",
                        "id + 2 as amount")
                .write()
                .partitionBy("site")
                .parquet(written.toString());
        Table ours = Table.read(written);
        assertThat(labels(ours, 0)).containsExactly("007", "a/b+c");
        assertThat(labels(ours, 1)).containsExactly("1970-01-01 01:00:00", "1969-12-31");
        assertThat(values(ours)).containsExactly(3, 2);
        assertThat(ours.notes()).anyMatch(note -> note.contains("UTC"));
    }

    /** There are more cells than one row group takes. */
    @Test
    void sparkReadsOurCells() throws IOException {
        StringBuilder text = new StringBuilder(
                "code,day,Status,year,amount\n007,2024-01-31,0.5,2020,1\nlone,2024-01-31,1.5,2020,3\n");
        IntStream.range(1, 300)
                .forEach(at -> text.append(
                        "é" + at + ",2024-01-31,0.5,2020," + at + "\n007,2024-01-31,0.5," + (2020 + at) + ",2\n"));
        text.append("007,1969-02-01,0.5,2020,5\n");
        Path cells = folder.resolve("cells.parquet");
        Table.read(
                        Files.writeString(folder.resolve("given.csv"), text),
                        ReadOptions.defaults()
                                .withModes("code", "day", "Status", "year")
                                .withOption("keep-all", "true"),
                        Settings.defaults())
                .complete(Settings.defaults())
                .cells()
                .write(cells, Layout.LONG);
        Dataset<Row> read = LocalSpark.SESSION.read().parquet(cells.toString());
        assertThat(read.schema().simpleString())
                .isEqualTo(
                        "struct<code:string,day:date,Status_:double,year:bigint,value:double,status:string,observed:boolean>");
        assertThat(read.count()).isEqualTo(301 * 2 * 2 * 300);
        assertThat(read.filter("observed").count()).isEqualTo(601);
        assertThat(read.filter(
                                "(value is null) != (status = 'free') or (value is null) != ((code = 'lone') != (Status_ = 1.5))")
                        .count())
                .isZero();
        assertThat(read.filter("code = 'é299' and day = date'1969-02-01' and Status_ = 0.5 and year = 2319")
                        .select(col("value"))
                        .first()
                        .getDouble(0))
                .isCloseTo(299 * 5 * 2, within(1e-8));
    }
}
