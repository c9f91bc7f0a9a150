package io.github.rankone.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.PartialTensor;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** CSDP must agree with us on the files that we write. {@code -Dcsdp=csdp} names the program and turns this on. */
@EnabledIfSystemProperty(named = "csdp", matches = ".+")
class CsdpTest {
    private static final Pattern OBJECTIVE = Pattern.compile("Primal objective value: *(\\S+)");

    @TempDir
    Path folder;

    @Test
    void onRandomRelaxations() throws Exception {
        for (int seed = 0; seed < 40; seed++) {
            boolean symmetric = seed % 2 == 1;
            PartialTensor tensor = Tensors.random(
                    symmetric ? new int[] {6, 6, 6} : new int[] {4, 5, 4},
                    symmetric,
                    symmetric ? 5 + seed / 3 : 7 + seed / 2,
                    0,
                    seed);
            assertSameOptimum(Relaxations.nuclear(tensor), -1);
            assertSameOptimum(Relaxations.moment(tensor), 1);
        }
    }

    @Test
    void onInfeasibleRelaxations() throws Exception {
        assertThat(solve(Relaxations.moment(Tensors.parse("111=1 122=1 212=1 221=-1", false))))
                .contains("SDP is dual infeasible");
        assertThat(solve(Relaxations.nuclear(Tensors.parse("111=1 121=2 112=3 122=7", false))))
                .contains("SDP is primal infeasible");
    }

    private void assertSameOptimum(MethodResult result, int sign) throws Exception {
        String log = solve(result);
        Matcher found = OBJECTIVE.matcher(log);
        assertThat(found.find()).as(log).isTrue();
        double ours = result.relaxation().orElseThrow().objective();
        assertThat(sign * Double.parseDouble(found.group(1))).as(log).isCloseTo(ours, within(1e-5 * (1 + ours)));
    }

    private String solve(MethodResult result) throws Exception {
        Path file = folder.resolve("relaxation.dat-s");
        try (Writer out = Files.newBufferedWriter(file)) {
            result.relaxation().orElseThrow().writeSdpa(out);
        }
        Process csdp = new ProcessBuilder(System.getProperty("csdp"), file.toString()).start();
        String log = new String(csdp.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        csdp.waitFor();
        return log;
    }
}
