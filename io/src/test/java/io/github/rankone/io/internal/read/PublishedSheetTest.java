package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as offices publish them and as data frames save them. In the sources, " / " ends a line. */
class PublishedSheetTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,a,,b, / s,p,q,p,q / n,1,2,3,4 / e,2,5,7,9 ! ! n|a|p=1 n|a|q=2 n|b|p=3 n|b|q=4 e|a|p=2 e|a|q=5 e|b|p=7 e|b|q=9 ! header-levels
            item,2021,2022 / n,1,2 / e,3,7 /  / Note: in euros, with tax ! ! n|2021=1 n|2022=2 e|2021=3 e|2022=7 ! note-skipped
            item,2021,2022 / n,1,2 p / e,3,7 ! ! n|2021=1 n|2022=2 e|2021=3 e|2022=7 ! flag-dropped
            item,2021,2022 / n,1,2 / e,3,7 ! missing=-999 ! n|2021=1 n|2022=2 e|2021=3 e|2022=7 ! unused-option
            age,men,women / <1,120,130 / 1-4,x,x / 5,101,99 / 6,103,97 / 7,105,93 ! missing=x ! <1|men=120 <1|women=130 5|men=101 5|women=99 6|men=103 6|women=97 7|men=105 7|women=93 !
            item,2020,2021 / Sex: m / y,1, / o,3, / Sex: f / y,7, / unknown,, / o,,17 ! ! Sex: m|y|2020=1 Sex: m|o|2020=3 Sex: f|y|2020=7 Sex: f|o|2021=17 ! sections
            r,sex,2020,2021 / N,m,1,2 / ,f,3,5 / S,x,7,11 / ,f,13,17 ! where=sex=f ! N|2020=3 N|2021=5 S|2020=13 S|2021=17 ! labels-filled-down
            item,2020,2021 / Demand,115,125 / Source: coal,15,27 ! ! Demand|2020=115 Demand|2021=125 Source: coal|2020=15 Source: coal|2021=27 !
            sample,time,conc / A,1 d,10 / B,7 d,12 ! ! A|1 d=10 B|7 d=12 !
            name,year,value / ann,2020,5.5 / bob,2021,6.5 / cy,2022,7.1 ! ! ann|2020=5.5 bob|2021=6.5 cy|2022=7.1 !
            ,,M,,W, / r,year,N,P,N,P / a,2020,1,2,3,5 / a,2021,7,,,11 ! ! a|2020|M|N=1 a|2020|M|P=2 a|2020|W|N=3 a|2020|W|P=5 a|2021|M|N=7 a|2021|W|P=11 ! header-levels
            item,0-64,65+ / n,1,2 / e,3,7 ! ! n|0-64=1 n|65+=2 e|0-64=3 e|65+=7 !
            i,j,k,v / 4,8,010121,2 / 4,12,020230,3 ! ! 4|8|010121=2 4|12|020230=3 !
            s,day,v / a,1/5/2024,1 / b,01/05/2024,3 / a,2/7/2024,2 ! ! a|1/5/2024=1 b|1/5/2024=3 a|2/7/2024=2 ! labels-joined
            y,12,24,36 / 2020,10,20,30 / 2021,20,50, / 2022,7,, /  / ,12-24,24-36 / 2020,2,1.5 / 2021,2.5 ! ! 2020|12=10 2020|24=20 2020|36=30 2021|12=20 2021|24=50 2022|12=7 ! link-ratios-skipped
            """)
    void everyValueIsReadOrKnownToBeNone(String text, String flags, String cells, String code) {
        LabelledTensor table =
                Tables.read(folder.resolve("in.csv"), text.replace(" / ", "\n") + "\n", flags == null ? "" : flags);
        assertThat(Tables.show(table)).isEqualTo(cells);
        assertThat(table.diagnostics())
                .extracting(Diagnostic::code)
                .containsAll(Stream.ofNullable(code).toList());
    }
}
