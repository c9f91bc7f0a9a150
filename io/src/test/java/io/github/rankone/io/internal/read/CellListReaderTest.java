package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellListReaderTest {
    private static final List<Mode> MODES = List.of(
            Mode.labelled("site", List.of("north", "=far south")), Mode.identifiers("year", new long[] {2020, 2024}));

    @TempDir
    Path folder;

    private int[][] read(String text, List<Mode> modes) throws IOException {
        Path file = Files.writeString(folder.resolve("cells"), text);
        return CellListReader.readKnown(file.toString(), modes, new Job(Settings.defaults()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'=far south,2020\nnorth,2024\n",
                "Year;cost;Site\r\n2020;1;=far south\r\n\r\n2024.0;2;north",
                "where,when\n=far south,2020\nnorth,2024\n",
                "site,year,value,status\n=far south,2020,,free\nnorth,2024,3,determined\n",
                "# wanted\n\"=far south\" 2020 1.5\nnorth 2024 2\n"
            })
    void resolvesLabels(String text) throws IOException {
        assertThat(read(text, MODES)).isDeepEqualTo(new int[][] {{1, 0}, {0, 1}});
    }

    @Test
    void readsIndexLinesInTheirOwnBase() throws IOException {
        List<Mode> modes = List.of(Mode.numbered("mode1", 3), Mode.numbered("mode2", 3, 0));
        assertThat(read("1 0\n3  2 4.5\n", modes)).isDeepEqualTo(new int[][] {{0, 0}, {2, 2}});
    }

    @Test
    void namesAnUnknownLabelWithItsLine() {
        assertThatThrownBy(() -> read("north,2020\nwest,2020\n", MODES))
                .hasMessageContainingAll("line 2", "\"west\"", "site");
        assertThatThrownBy(() -> read("west\nnorth\n", MODES.subList(0, 1)))
                .hasMessageContainingAll("line 1", "\"west\"");
        assertThatThrownBy(() -> read("north,2020\nnorth\n", MODES)).hasMessageContainingAll("line 2", "2 labels");
    }
}
