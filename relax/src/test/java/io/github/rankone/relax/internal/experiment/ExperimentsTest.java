package io.github.rankone.relax.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentsTest {
    private static Trials trials(long seed) {
        return new Trials(Settings.defaults(), new Job(Settings.defaults()), seed, Instances.Distribution.UNIFORM);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void successRisesFromNoneToTheGoalAndFollowsTheSeed(boolean symmetric) {
        SuccessCurve curve = SuccessCurve.measure(5, symmetric, 10, trials(1));
        assertThat(curve.points().get(0).rate()).isZero();
        assertThat(curve.threshold().orElseThrow().percent()).isBetween(10, 50);
        assertThat(rates(SuccessCurve.measure(5, symmetric, 10, trials(1)))).isEqualTo(rates(curve));
        assertThat(rates(SuccessCurve.measure(5, symmetric, 10, trials(2)))).isNotEqualTo(rates(curve));
    }

    private static List<Double> rates(SuccessCurve curve) {
        return curve.points().stream().map(SuccessCurve.Point::rate).toList();
    }

    @Test
    void theIterativeFormulaCompletesEveryStrongPattern() {
        assertThat(IterativeTiming.measure(50, 20, trials(1)).completed()).isEqualTo(20);
    }

    @Test
    void theBoundOfDegreeSixIsZeroWhenACompletionExists() {
        DegreeComparison comparison = DegreeComparison.measure(2, trials(1));
        assertThat(comparison.bound()).isCloseTo(0, within(1e-5));
        assertThat(comparison.completed()).isTrue();
    }
}
