package io.github.rankone.io.internal.read.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnotationsTest {

    /** The ordinals are those of pandas.Period. */
    @ParameterizedTest
    @CsvSource({
        "Y-DEC, 54, 2024",
        "A-MAR, 54, 2024-03-31",
        "Q-DEC, 218, 2024Q3",
        "Q-DEC, -1, 1969Q4",
        "Q-MAR, 216, 2023-06-30",
        "M, 650, 2024-03",
        "W-SUN, 2819, 2024-01-01",
        "D, 19723, 2024-01-01"
    })
    void periodsAreNamedByTheirDates(String frequency, long ordinal, String label) {
        assertThat(Annotations.periods(frequency).apply(ordinal)).isEqualTo(label);
    }

    @Test
    void pandasGivesZonesAndFrequencies() {
        Annotations found = Annotations.of("", """
                {"columns": [{"name": "at", "metadata": {"timezone": "Europe/Berlin"}},
                             {"name": "q", "numpy_type": "period[Q-DEC]"}]}""");
        assertThat(found.zones()).isEqualTo(Map.of("at", ZoneId.of("Europe/Berlin")));
        assertThat(found.frequencies()).isEqualTo(Map.of("q", "Q-DEC"));
    }
}
