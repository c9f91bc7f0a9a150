package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many blocks, in which plain lines mix with those that need the general parser. */
class LargeTextTest {
    private static final int ROWS = 50_000;

    @TempDir
    Path folder;

    private final StringBuilder text = new StringBuilder();
    private final List<String> expected = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();

    private LabelledTensor read(Path file, int threads) {
        return TableReader.read(
                file.toString(),
                ReadSettings.DEFAULTS,
                new Job(Settings.defaults().withThreads(threads)));
    }

    private Path write(String name) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void generate(String delimiter, String lineEnd, boolean labelled) {
        SplittableRandom random = new SplittableRandom(1);
        int line = 1;
        for (int row = 0; row < ROWS; row++) {
            int odd = row < 2 ? -1 : random.nextInt(200);
            if (odd == 0) {
                text.append(lineEnd);
                line++;
            }
            String first = (labelled ? "a rather long label " : "") + random.nextInt(1, 30);
            String second = (labelled ? "é" : "") + random.nextInt(1, 3000);
            int value = random.nextInt(1, 1000);
            lines.add(line++);
            // The middle line of this label would pass for an entry.
            second += labelled && odd == 1 ? "\nx,y,5\nz" : "";
            line += labelled && odd == 1 ? 2 : 0;
            expected.add(first + "|" + second + "=" + value);
            String field = labelled && odd < 50 ? '"' + second.replace("\n", lineEnd) + '"' : second;
            text.append(String.join(delimiter, first, field, odd == 2 ? 2 * value + "/2" : "" + value))
                    .append(lineEnd);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void indexLinesAreTheSameOnAnyNumberOfThreads(String lineEnd) throws IOException {
        generate(" ", lineEnd, false);
        check(write("in.tns"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void labelledRowsAreTheSameOnAnyNumberOfThreads(String lineEnd) throws IOException {
        generate(",", lineEnd, true);
        check(write("in.csv"));
    }

    private void check(Path file) {
        for (int threads : new int[] {1, 4}) {
            LabelledTensor table = read(file, threads);
            assertThat(Tables.cells(table)).isEqualTo(expected);
            assertThat(IntStream.range(0, ROWS).map(table::line).boxed().toList())
                    .isEqualTo(lines);
        }
    }

    @Test
    void theFirstBadLineIsTheOneReported() throws IOException {
        text.append("1 1 2.5\n".repeat(100_000)).append("1 1 x\n").append("1 1\n".repeat(300_000));
        Path file = write("in.tns");
        assertThatThrownBy(() -> read(file, 4)).hasMessageContaining("line 100001: \"x\"");
    }

    @Test
    void anEndlessLineIsRefused() throws IOException {
        text.append("1 1 2.5\n".repeat(100_000)).append("1".repeat(TextInput.MAX_LINE_BYTES + 1));
        Path file = write("in.tns");
        assertThatThrownBy(() -> read(file, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 100001", "limit");
    }

    @Test
    void anArchiveThatExpandsTooFarIsRefused() throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write(("1 1 1" + " ".repeat(1 << 20) + "\n").getBytes(StandardCharsets.US_ASCII));
        }
        Path file = folder.resolve("in.tns.gz");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int copy = 0; copy < 40; copy++) {
                member.writeTo(out);
            }
        }
        assertThatThrownBy(() -> read(file, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("expands past");
    }
}
