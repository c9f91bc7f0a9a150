package io.github.rankone.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableModelTest {
    @Test
    void optionsSurviveTheirMap() {
        ReadSettings options = Tables.options("shape=2x3 modes=a,b missing=x,y header=none decimal=comma")
                .withComplex(true);
        assertThat(options.written()).containsEntry("missing", List.of("x", "y"));
        assertThat(options.shape()).containsExactly(2, 3);
        assertThat(options.withComplex(false).written()).doesNotContainKey("field");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shape=3x0",
                "shape=3x",
                "shape=99999999999",
                "index-base=2",
                "layout=tall",
                "format=pdf",
                "encoding=klingon",
                "delimiter=ab",
                "decimal=x",
                "header=-1"
            })
    void aBadValueNamesItsFlag(String flag) {
        assertThatThrownBy(() -> Tables.options(flag))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--" + flag.substring(0, flag.indexOf('=')));
    }

    @Test
    void everyKindOfModeFindsItsLabels() {
        List<Mode> modes = List.of(
                Mode.numbered("a", 3),
                Mode.numbered("b", 3, 0),
                Mode.identifiers("c", new long[] {0, 5, 1L << 40}),
                Mode.labelled("d", List.of("1", "2", "3")));
        for (Mode mode : modes) {
            assertThat(Tables.labels(mode).stream().map(mode::indexOf)).containsExactly(0, 1, 2);
            assertThat(Stream.of("4", "x", "", "-1").map(mode::indexOf)).containsOnly(Mode.ABSENT);
        }
        assertThat(modes).map(Mode::isOneToSize).containsExactly(true, false, false, true);
    }

    @Test
    void runsOfLinesAgreeWithAPlainList() {
        SplittableRandom random = new SplittableRandom(1);
        LineMap map = new LineMap();
        List<Integer> plain = new ArrayList<>();
        for (int step = 0, line = 1; step < 5000; step++) {
            line += random.nextInt(-1, 3);
            int run = random.nextBoolean() ? 1 : random.nextInt(8);
            map.addConsecutive(line, run);
            IntStream.range(line, line + run).forEach(plain::add);
            line += run;
        }
        assertThat(IntStream.range(0, plain.size()).map(map::line).boxed().toList())
                .isEqualTo(plain);
    }

    @Test
    void onlyWhatCouldRunIsGuarded() {
        assertThat(Stream.of("=A1", "+x", "-1+1", "@a", "'=A1", "-1.5", "'tis").map(FormulaGuard::add))
                .containsExactly("'=A1", "'+x", "'-1+1", "'@a", "''=A1", "-1.5", "'tis");
    }
}
