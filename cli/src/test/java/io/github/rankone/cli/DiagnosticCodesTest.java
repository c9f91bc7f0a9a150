package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.io.internal.summary.SolvingCode;
import io.github.rankone.io.internal.table.Code;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.reserve.internal.read.ReserveCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagnosticCodesTest {

    /** A code that leaves the manual has been dropped or renamed, which would break the programs that go by it. */
    @Test
    void theManualListsEveryCodeOnceAndNoOther() throws IOException {
        List<String> codes = Stream.<Code[]>of(
                        ReadingCode.values(), Fault.values(), SolvingCode.values(), ReserveCode.values())
                .flatMap(Arrays::stream)
                .map(Code::id)
                .toList();
        List<String> listed = Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (note|warning|error) \\|")
                .matcher(Files.readString(Path.of("../docs/diagnostics.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
        assertThat(listed).doesNotHaveDuplicates().containsExactlyInAnyOrderElementsOf(codes);
    }
}
