package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReserveCommandTest {
    private static final Path TRIANGLE = Run.ROOT.resolve("examples/triangle.csv");

    @TempDir
    Path folder;

    @Test
    void savesAResultThatVerifyChecks() throws IOException {
        Path saved = folder.resolve("result.json.gz");
        assertThat(Run.of("reserve", TRIANGLE, "--bootstrap", 500, "-o", saved)
                        .exits(0)
                        .out())
                .contains("10,376", "99.5% quantile");
        Run.of("verify", TRIANGLE, saved).exits(0);
        Run.of(
                        "verify",
                        Files.writeString(
                                folder.resolve("other.csv"),
                                Files.readString(TRIANGLE).replace("2690", "2790")),
                        saved)
                .exits(1);
        assertThat(Run.of("predict", saved).exits(2).err()).contains("holds reserves");
    }

    @Test
    void aTriangleWithoutAReserveExitsWith3AndBadOptionsWith2() throws IOException {
        Run.of(
                        "reserve",
                        Files.writeString(folder.resolve("zero.csv"), "year,1,2\n2023,0,4\n2024,3,\n"),
                        "--cumulative")
                .exits(3);
        Run.of("reserve", TRIANGLE, "--cumulative", "--incremental").exits(2);
        Run.of("reserve", TRIANGLE, "--tail", 0).exits(2);
        Run.of("reserve", TRIANGLE, "--bootstrap", -1).exits(2);
        Run.of("reserve", TRIANGLE, "--fill", folder.resolve("a.npy")).exits(2);
    }

    @Test
    void fitPointsHere() throws IOException {
        Path calendar = Files.writeString(
                folder.resolve("calendar.csv"),
                "year,at,y\n2022,2022,9\n2022,2023,5\n2022,2024,2\n2023,2023,8\n2023,2024,6\n2024,2024,7\n");
        assertThat(Run.of("fit", calendar).exits(0).out()).contains("rankone reserve");
    }
}
