package io.github.rankone.relax;

import static io.github.rankone.relax.Tensors.assertCompletes;
import static io.github.rankone.relax.Tensors.parse;
import static io.github.rankone.relax.Tensors.reason;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxationsTest {
    private static final List<BiFunction<PartialTensor, RelaxationSettings, MethodResult>> METHODS =
            List.of(Relaxations::iterative, Relaxations::nuclear, Relaxations::moment, Relaxations::cascade);
    private static final RelaxationSettings DEFAULTS = RelaxationSettings.defaults();

    @Test
    void theIterativeFormulaCoversADisconnectedGraph() {
        PartialTensor tensor = parse("111=2 221=-3 331=5 341=7", false);
        assertThat(assertCompletes(tensor, Relaxations.iterative(tensor))
                        .uniqueness()
                        .unique())
                .isFalse();
    }

    @Test
    void theIterativeFormulaFindsABadCycle() {
        assertThat(Relaxations.iterative(parse("11=1 12=2 21=3 22=7", false)).outcome())
                .isInstanceOf(Infeasible.class);
    }

    @Test
    void theTraceRelaxationTriesANegativePivot() {
        PartialTensor tensor = parse("122=4 112=-2 111=1", true);
        MethodResult result = Relaxations.nuclear(tensor);
        assertCompletes(tensor, result);
        assertThat(result.relaxation().orElseThrow().matrix()[0][1]).isCloseTo(-1, within(1e-12));
    }

    @Test
    void aVanishingMinimiserIsRepaired() {
        PartialTensor tensor = parse("111=10 122=1 222=5", false);
        int repaired = 0;
        for (int seed = 0; seed < 20; seed++) {
            MethodResult result = Relaxations.moment(tensor, DEFAULTS.withSeed(seed));
            assertCompletes(tensor, result);
            repaired += result.relaxation().orElseThrow().matrix().length > 3 ? 1 : 0;
        }
        assertThat(repaired).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"111=10 211=10 122=1 222=2", "111=1 122=1 212=1 221=-1", "111=1 222=1 121=0"})
    void theMomentRelaxationBecomesInfeasible(String entries) {
        MethodResult result = Relaxations.moment(parse(entries, false));
        assertThat(result.outcome()).isInstanceOf(Infeasible.class);
        assertThat(result.relaxation().orElseThrow().status()).isEqualTo(Relaxation.Status.INFEASIBLE);
    }

    @Test
    void noiseWithinTheToleranceIsAccepted() {
        PartialTensor tensor = Tensors.random(new int[] {6, 6, 6}, false, 120, 1e-6, 3);
        RelaxationSettings loose = RelaxationSettings.of(Settings.defaults().withTolerance(1e-5));
        for (var method : METHODS) {
            assertCompletes(tensor, method.apply(tensor, loose), 1e-5);
            assertThat(method.apply(tensor, DEFAULTS).outcome()).isInstanceOf(Infeasible.class);
        }
    }

    @Test
    void magnitudesMayFillTheRangeOfDoubles() {
        PartialTensor tensor = parse("111=1e-150 211=1 121=1 221=1e150 112=1e-300 212=1e-150", false);
        assertCompletes(tensor, Relaxations.iterative(tensor));
        assertCompletes(tensor, Relaxations.moment(tensor));
    }

    @Test
    void memoryFollowsTheEntriesAndNotTheShape() {
        int size = 1_000_000_000;
        PartialTensor tensor = PartialTensor.builder(size, size, size)
                .add(2, 5, size - 1, 7)
                .add(6, 9, size - 1, 7)
                .build();
        for (var method : METHODS) {
            assertThat(((Completed) method.apply(tensor, DEFAULTS).outcome())
                            .cell(9, size - 1, 7)
                            .value())
                    .isCloseTo(6, within(1e-12));
        }
    }

    @Test
    void theAnswerDoesNotDependOnTheThreads() {
        PartialTensor tensor = Tensors.random(new int[] {60, 60, 60}, false, 560, 0, 1);
        List<double[][]> optima = Stream.of(1, 3)
                .map(threads -> Relaxations.nuclear(
                        tensor, RelaxationSettings.of(Settings.defaults().withThreads(threads))))
                .map(result -> result.relaxation().orElseThrow().matrix())
                .toList();
        assertThat(optima.get(0)).hasDimensions(60, 60).isDeepEqualTo(optima.get(1));
    }

    @Test
    void aLargeHierarchyIsRefusedWithItsSize() {
        assertThat(reason(Relaxations.moment(Tensors.random(new int[] {400, 400, 400}, false, 5000, 0, 1))))
                .contains("order 1", "unknowns", "MB");
    }

    @Test
    void anInterruptStopsEveryMethod() {
        PartialTensor tensor = Tensors.random(new int[] {60, 60, 60}, false, 560, 0, 1);
        Thread.currentThread().interrupt();
        try {
            METHODS.forEach(
                    method -> assertThat(reason(method.apply(tensor, DEFAULTS))).contains("interrupted"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void anInterruptInsideTheSolverLeavesAStoppedRelaxation() {
        PartialTensor tensor = Tensors.random(new int[] {8, 8, 8}, false, 20, 0, 1);
        RelaxationSettings interrupting = RelaxationSettings.of(
                Settings.defaults().withProgress(step -> Thread.currentThread().interrupt()));
        for (var method : METHODS.subList(1, METHODS.size())) {
            MethodResult result = method.apply(tensor, interrupting);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(reason(result)).contains("interrupted");
            assertThat(result.relaxation().orElseThrow().status()).isEqualTo(Relaxation.Status.STOPPED);
        }
    }

    @Test
    void complexDataAndAnUnusedPivotAreRefused() {
        PartialTensor complex =
                PartialTensor.builder(2, 2).addComplex(1, 1, 0, 0).build();
        PartialTensor real = parse("111=1 222=2", false);
        RelaxationSettings complexField =
                RelaxationSettings.of(Settings.defaults().withField(Field.COMPLEX));
        for (var method : METHODS) {
            assertThatThrownBy(() -> method.apply(complex, DEFAULTS))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("reals");
            assertThatThrownBy(() -> method.apply(real, complexField)).hasMessageContaining("reals");
            assertThatThrownBy(() -> method.apply(real, DEFAULTS.withPivot(0, 1)))
                    .hasMessageContaining("pivot");
            assertThatThrownBy(() -> method.apply(real, DEFAULTS.withPivot(0, 9)))
                    .hasMessageContaining("pivot");
        }
    }

    @Test
    void withoutOpenBlasOnlyLargeRelaxationsGiveUp() throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(".*(openblas|javacpp)-.*-(linux|macosx|windows)-.*jar"))
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process probe = new ProcessBuilder(java, "-cp", classPath, Probe.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(probe.waitFor()).as(output).isZero();
        assertThat(output).contains("iterative Completed", "nuclear Completed", "needs OpenBLAS");
    }

    /** Runs in a JVM that lacks the native library. */
    static final class Probe {
        public static void main(String[] arguments) {
            PartialTensor tensor = Tensors.random(new int[] {20, 20, 20}, false, 800, 0, 1);
            System.out.println("iterative " + Relaxations.iterative(tensor).outcome());
            System.out.println("nuclear " + Relaxations.nuclear(tensor).outcome());
            System.out.println(Relaxations.nuclear(Tensors.random(new int[] {120, 120, 120}, false, 1500, 0, 1))
                    .outcome());
        }
    }
}
