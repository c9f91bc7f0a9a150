package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** FROSTT, Tensor Toolbox and Matrix Market text. In the cases a slash between spaces ends a line. */
class IndexFormatsTest {
    @TempDir
    Path folder;

    private LabelledTensor read(String text, @Nullable String flags) {
        String lines = text.replace(" / ", "\n").replace("MM", "%%MatrixMarket matrix");
        return Tables.read(folder.resolve("in.tns"), lines, flags == null ? "" : flags);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            1 1 2 # note / # more /  /    2\t3   -4.5e1      !                 ! 2x3 ! 1|1=2 2|3=-45
            1.0e+00 2.000 1/4 / 2 1 0.3D+01 / 2 2 0.1-100    !                 ! 2x2 ! 1|2=0.25 2|1=3 2|2=1e-101
            1 1 1,5 / 1 2 3                                  !                 ! 1x2 ! 1|1=1.5 1|2=3
            1 0 2 / 2 1 3                                    !                 ! 2x2 ! 1|0=2 2|1=3
            1 1 2                                            ! index-base=0    ! 2x2 ! 1|1=2
            1 1 2 / 3 4 NaN                                  !                 ! 3x4 ! 1|1=2
            1 1 2 / 9 1 3                                    !                 ! 9x1 ! 1|1=2 9|1=3
            2021 9000000000 2 / 2020 0 3                     !                 ! 2x2 ! 2021|9000000000=2 2020|0=3
            999999999 2147483647 2 / 12345678 2147483646 3   !                 ! 2x2 ! 999999999|2147483647=2 12345678|2147483646=3
            2021 1 2                                         ! shape=3000x5    ! 3000x5 ! 2021|1=2
            1 3 2 / 0 1 4                                    ! symmetric=true  ! 4x4 ! 1|3=2 0|1=4
            500 7 2 / 900 500 4                              ! symmetric=true  ! 3x3 ! 500|7=2 900|500=4
            1 1 1.5-2i / 1 2 (1.00000, -2.0) / 2 1 -3j       ! field=complex   ! 2x2 ! 1|1=1.5-2i 1|2=1-2i 2|1=0-3i
            i j value / 1 1 2 / 3 1 4                        !                 ! 3x1 ! 1|1=2 3|1=4
            1 1 2 7 / 1 2 3 8                                ! weight=4        ! 1x2 ! 1|1=2 1|2=3
            1,1,2 / 2,2,3                                    !                 ! 2x2 ! 1|1=2 2|2=3
            2 5 / 1 7                                        !                 ! 2   ! 2=5 1=7
            tensor / 2 / 2 2 / 1 2 / NaN / 4                 !                 ! 2x2 ! 1|1=1 2|1=2 2|2=4
            matrix / 2 / 2 2 / 1 / 2 / 3 / 4                 !                 ! 2x2 ! 1|1=1 1|2=2 2|1=3 2|2=4
            sptensor / 2 / 3 400 / 1 / 2 300 5               !                 ! 3x400 ! 2|300=5
            sptensor / 2 / 2 2 / 1 / 0 1 5                   !                 ! 2x2 ! 0|1=5
            MM coordinate real symmetric / % c / 2 2 2 / 2 1 5 / 1 1 3 !       ! 2x2 ! 2|1=5 1|1=3 1|2=5
            MM coordinate complex hermitian / 2 2 1 / 2 1 5 1 ! field=complex  ! 2x2 ! 2|1=5+1i 1|2=5-1i
            MM coordinate pattern general / 2 3 1 / 2 1      !                 ! 2x3 ! 2|1=1
            MM array integer general / 2 1 / 7 / 8           !                 ! 2x1 ! 1|1=7 2|1=8
            MM array real symmetric / 2 2 / 1 / 2 / 3        !                 ! 2x2 ! 1|1=1 2|1=2 1|2=2 2|2=3
            MM array real skew-symmetric / 2 2 / 5           !                 ! 2x2 ! 2|1=5 1|2=-5 1|1=0 2|2=0
            """)
    void reads(String text, @Nullable String flags, String shape, String cells) {
        LabelledTensor table = read(text, flags);
        assertThat(Tables.show(table)).isEqualTo(cells);
        assertThat(table.entries().shape())
                .isEqualTo(Tables.options("shape=" + shape).shape());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            % nothing                                        !                 ! in.tns ! no entries
            1 1 1 2 / 1 2 3                                  !                 ! line 2 ! 3 indices
            1 1 2 / 1 2 Inf                                  !                 ! line 2 ! finite
            1 1 2 / 1 -2 3                                   !                 ! line 2 ! not an index
            x 1 2 / 1 2 3 / 2 1 3                            !                 ! line 1 ! not an index
            1.5 1 2                                          !                 ! line 1 ! not an index
            1 1 2 / 1 99999999999999999999 3                 !                 ! line 2 ! not an index
            1 1 2 / 1 2 3x                                   !                 ! line 2 ! 3x
            1 1 2 / 1 3 2                                    ! shape=2x2       ! line 2 ! outside the shape
            1 1 2 / 1 0 2                                    ! index-base=1    ! line 2 ! --index-base 0
            1 1 2                                            ! shape=2x2x2     ! --shape ! has 2
            1 1 2                                            ! shape=2x3 symmetric=true ! --symmetric ! one size
            1 1 2i                                           !                 ! line 1 ! --field complex
            tensor / 2 / 4 2 1 / 1                           !                 ! line 3 ! 2 sizes
            tensor / 2 / 2000000000 2000000000 / 1           !                 ! line 3 ! truncated
            tensor / 1 / 1 / 1 / 2                           !                 ! line 5 ! more than
            sptensor / 2 / 2 2 / 2000000000 / 1 1 5          !                 ! line 4 ! truncated
            ktensor / 1 / 1 / 1                              !                 ! line 1 ! factors
            MM coordinate real general / 2 2 1 / 3 1 5       !                 ! line 3 ! outside
            MM coordinate real odd / 2 2 1 / 1 1 5           !                 ! line 1 ! banner
            MM array real symmetric / 2 3 / 1                !                 ! line 2 ! square
            """)
    void refusesWithPlaceAndCause(String text, @Nullable String flags, String place, String cause) {
        assertThatThrownBy(() -> read(text, flags))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void numbersKeepTheirValueWhenShiftedToCountFromOne() {
        LabelledTensor table = read("0 5000 1 / 700 9 2", null);
        assertThat(table.modes().get(0).numberFromOne(1)).isEqualTo(701);
        assertThat(table.modes().get(1).numberFromOne(1)).isEqualTo(5000);
        assertThat(Tables.notes(table)).singleElement().asString().contains("mode 1", "counts from 0");
    }

    @Test
    void numbersUnderAnotherNameMayBeAMatrix() {
        LabelledTensor table = Tables.read(folder.resolve("in.txt"), "1 2 3\n2 4 6\n3.5 NaN NaN\n", "");
        assertThat(Tables.show(table)).isEqualTo("1|1=1 1|2=2 1|3=3 2|1=2 2|2=4 2|3=6 3|1=3.5");
        assertThat(Tables.warnings(Tables.read(folder.resolve("in.txt"), "1 2 3\n2 4 6\n", "")))
                .singleElement()
                .asString()
                .contains("--layout wide");
    }
}
