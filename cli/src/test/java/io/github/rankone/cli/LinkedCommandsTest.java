package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Estimate;
import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedCommandsTest {
    private static final String RATES = "base,quote,rate/EUR,USD,1.1/USD,JPY,150/GBP,USD,1.25";
    private static final String GAINS = "ant1,ant2,v/a,b,2i/a,c,3.1/b,c,-6i/a,d,1+1i/b,d,2.1-2i/c,d,3+2.9i";

    @TempDir
    Path folder;

    private Path data(String rows) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--reciprocal | " + RATES + "/EUR,JPY,176 | A[EUR,USD]·A[USD,JPY] = 165 but A[EUR,JPY] = 176",
                "--reciprocal | a,b,v/p,q,2/q,r,2/r,p,2 | A[p,q]·A[q,r]·A[r,p] = 8 but it must be 1",
                "--reciprocal | a,b,v/p,q,2/q,q,3 | A[q,q] = 3 but it must be 1",
                "--hermitian | a,b,v/p,q,1/q,r,1/p,r,1i | arg A[p,q] + arg A[q,r] − arg A[p,r] = -90° but it must be 0",
                "--hermitian | a,b,v/p,q,2i/q,p,-3i | = 2 but"
            })
    void aContradictionReadsAsACycleAndIsVerified(String option, String rows, String arithmetic) throws IOException {
        Path result = folder.resolve("result.json");
        assertThat(Run.of("complete", data(rows), option, "-o", result).exits(1).out())
                .contains(arithmetic);
        Run.of("verify", data(rows), result).exits(0);
        Run.of(
                        "verify",
                        data(rows),
                        Files.writeString(result, Files.readString(result).replace("\"structure\"", "\"other\"")))
                .exits(1);
    }

    @Test
    void sharedLabelsAreMentionedUnlessTheyOnlyCount() throws IOException {
        assertThat(Run.of("complete", data(RATES)).out()).contains("--reciprocal");
        assertThat(Run.of("fit", data("ant1,ant2,v/1,2,1/2,3,2/1,3,3/3,1,3")).out())
                .contains("--hermitian");
        assertThat(Run.of("complete", data("year,age,v/1,1,1/1,2,2/2,1,3")).out())
                .doesNotContain("--reciprocal");
        assertThat(Run.of("complete", data(RATES), "--reciprocal").out()).doesNotContain("--reciprocal");
    }

    @Test
    void theBaseIsTheReferenceCurrencyOrAntenna() throws IOException {
        Path factors = folder.resolve("factors.csv");
        Run.of("fit", data(RATES), "--reciprocal", "--base", "quote=USD", "--factors", factors)
                .exits(0);
        assertThat(Files.readString(factors)).contains("base,USD,1,", "base,GBP,1.25,", "quote,JPY,150,");
        Run.of(
                        "fit",
                        data("ant1,ant2,v/a,b,2i/a,c,3/b,c,-6i/d,e,1"),
                        "--hermitian",
                        "--base",
                        "ant1=b",
                        "--factors",
                        factors)
                .exits(0);
        List<String> lines = Files.readAllLines(factors);
        assertThat(Arrays.stream(lines.get(3).split(",", -1))
                        .skip(4)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {3, 90, 1}, within(1e-7));
        assertThat(lines.get(4)).isEqualTo("ant1,d,,,,,2");
    }

    @Test
    void aComplexFitIsSavedVerifiedAndPredictedFrom() throws IOException {
        Path result = folder.resolve("result.json");
        Path cells = folder.resolve("cells.csv");
        assertThat(Run.of(
                                "fit",
                                data(GAINS),
                                "--hermitian",
                                "--robust",
                                "-o",
                                result,
                                "--fill",
                                cells,
                                "--report",
                                folder.resolve("page.html"))
                        .exits(0)
                        .out())
                .contains("Misfit by label");
        assertThat(Run.of("verify", data(GAINS), result).exits(0).out()).contains("misfit by label");
        assertThat(Run.of("predict", result, "--data", data(GAINS)).exits(0).out())
                .isEqualTo(Files.readString(cells));
        Run.of("verify", data(GAINS.replace("2.9i", "2.8i")), result).exits(1);
    }

    @Test
    void aFullMatrixOfComparisonsHasTheIntervalsOfItsTriangle() throws IOException {
        ReadOptions options = ReadOptions.defaults().withStructure(Structure.RECIPROCAL);
        Estimate triangle = Table.read(data("a,b,v/p,q,3/p,r,7/q,r,2"), options, Settings.defaults())
                .fit(FitSettings.defaults())
                .estimate("p", "q")
                .orElseThrow();
        Result full = Table.read(data(",p,q,r/p,1,3,7/q,0.3333,1,2/r,0.1429,0.5,1"), options, Settings.defaults())
                .fit(FitSettings.defaults());
        assertThat(full.estimate("p", "q").orElseThrow().upper()).isCloseTo(triangle.upper(), within(0.02));
        assertThat(full.warnings()).anyMatch(warning -> warning.contains("6 entries only mirror"));
    }

    @Test
    void aLongFileOfComplexValuesIsReadAsAShortOneIs() throws IOException {
        String[] spellings = {"1.5-2e-1i", "1.5-0.2j", "(1.5-0.2j)", "15e-1-.2i", "1.5 - 0.2i"};
        Path file = data(IntStream.range(0, 5000)
                .mapToObj(row -> "r" + row + ",c," + (row < 2000 ? "1.5" : spellings[row % 5]))
                .collect(Collectors.joining("/", "a,b,v/", "")));
        PartialTensor tensor = Table.read(file, ReadOptions.defaults().withField(Field.COMPLEX), Settings.defaults())
                .tensor();
        assertThat(IntStream.range(0, 5000).mapToObj(tensor::entry))
                .allMatch(entry -> entry.value() == 1.5 && entry.imaginary() == (entry.position() < 2000 ? 0 : -0.2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "complete --reciprocal | a,b,v/p,q,2/q,r,0 | line 3: no ratio is 0",
                "complete --reciprocal --hermitian | " + RATES + " | give one of",
                "complete --reciprocal --method nuclear | " + RATES + " | algebraic method",
                "complete --reciprocal | a,v/p,1/q,2 | needs two modes",
                "fit --hermitian | a,b,re,im/p,q,1,2/q,r,3,4 | 1.5-2i",
                "complete --reciprocal | day,a,b,v/mon,p,q,2/mon,q,r,3 | --modes",
                "fit --reciprocal --base base=EUR --base quote=USD | " + RATES + " | one vector",
                "fit --hermitian --loss log | " + GAINS + " | squares",
                "fit --hermitian --field real | " + GAINS + " | is complex",
                "fit | " + GAINS + " | --field complex"
            })
    void whatCannotBeDoneIsRefused(String command, String rows, String message) throws IOException {
        assertThat(Run.of(Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(data(rows)))
                                .toArray())
                        .exits(2)
                        .err())
                .contains(message);
    }
}
