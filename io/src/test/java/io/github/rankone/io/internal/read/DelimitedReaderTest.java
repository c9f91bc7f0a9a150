package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the cases a slash between spaces ends a line. */
class DelimitedReaderTest {
    private static final String CLEAN = "n|blé=2.5 n|oat=5 s|blé=1.5";

    @TempDir
    Path folder;

    private LabelledTensor read(String text, @Nullable String flags) {
        return Tables.read(folder.resolve("in.csv"), text.replace(" / ", "\n") + "\n", flags == null ? "" : flags);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,crop,v / n,blé,2.5 / n,oat,5 / s,blé,1.5",
                "n,blé,2.5 / n,oat,5 / s,blé,1.5",
                "site crop v / n blé 2,5 / n oat 5,0 / s blé 1,5",
                "site,crop,v / \033[32mn\033[0m,blé,2.5 / n,oat,5 / s,blé,1.5",
                ",blé,oat / ,kg,- / n,2.5,5 / s,1.5,",
                "site;crop;v / n;blé;2,5 / n;oat;5 / s;blé;1,5",
                "site,crop,v / n,blé,\"2,5\" / n,oat,5 / s,blé,\"1,5\"",
                "site\tcrop\tv\r\nn\tblé\t2,5\rn\toat\t5\ns\tblé\t1,5",
                "sep=; / site;crop;v / n;blé;2.5 / n;oat;5 / s;blé;1.5",
                "site , crop , v, / n , \"blé\" , 2.5, / n\u00A0, oat , 5, /    / s , ble\u0301 , 1.5, / ,,,",
                "Harvest, 2026 / By,Ann / Rows,3 /  / site,crop,v / n,blé,2.5 / n,oat,5 / s,blé,1.5",
                "Where,,What / site,crop,v / ,,kg / n,blé,2.5 / n,oat,5 / s,blé,1.5 / Total,,9 / Source: us,,",
                "```csv / site,crop,v / n,blé,250% / n,oat,$5.00 / s,blé,３/2 / s,oat,#N/A / ```",
                "# site,crop,v / n,blé,2.5 / # a comment / n,oat,5 / s,blé,1.5",
                ",site,crop,kg / 0,n,blé,2.5 / 1,n,oat,5.0 / 7,s,blé,1.5",
                "site,crop,0 / n,blé,2.5 / n,oat,5.0 / s,blé,1.5",
                "\"\";\"site\";\"crop\";\"kg\" / \"1\";\"n\";\"blé\";2,5 / \"2\";\"n\";\"oat\";5 / \"3\";\"s\";\"blé\";1,5",
                "\"site\" \"crop\" \"kg\" / \"1\" \"n\" \"blé\" 2.5 / \"2\" \"n\" \"oat\" 5 / \"3\" \"s\" \"blé\" 1.5",
                "| site | crop | v | / |---|---|---| / | n | blé | 2.5 | / | n | oat | 5 | / | s | blé | 1.5 |",
                "site,crop,value,status,observed / n,blé,2.5,determined,1 / n,oat,5,determined,0 / s,blé,1.5,determined,1 / s,oat,,free,0",
                ",blé,oat / n,2.5,5 / s,1.5,",
                ",site,blé,oat / 1,n,2.5,5 / 2,s,1.5,NA",
                "#,site,crop,v / 1,n,blé,2.5 / 2,n,oat,5 / 3,s,blé,1.5",
                "site,crop,v / n,blé,2.5 / site,crop,v / n,oat,5 / s,blé,1.5",
                "site,crop,v / n,blé,2.5 / # checked by Ann, 2024 / n,oat,5 / s,blé,1.5",
                "# my data / site crop v / n blé 2.5 # checked / n oat 5 / # n hay 9 / s blé 1.5",
                "# site blé oat / n 2.5 5 / # 1 2 / s 1.5 NA",
                "site,blé,oat / n,2.5,5 / s,1.5",
                "Yields /  / site;blé;oat / n;2,5;5 / s;1,5;NA / Source: us",
                ",kg,kg / crop,blé,oat / site,, / n,2.5,5 / s,1.5,",
                "\"blé\" \"oat\" / \"n\" 2.5 5 / \"s\" 1.5 NA"
            })
    void readsTheSameAsACleanFile(String text) {
        assertThat(Tables.show(read(text, null))).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void decodesWithOrWithoutAMark(String name) {
        String text = "site,crop,v\nn,blé,2.5\nn,oat,5\ns,blé,1.5";
        for (String mark : name.startsWith("UTF-32")
                ? List.of("\uFEFF")
                : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            LabelledTensor table = Tables.read(
                    Tables.write(folder.resolve("in.csv"), (mark + text).getBytes(Charset.forName(name))), "");
            assertThat(Tables.show(table)).isEqualTo(CLEAN);
            assertThat(table.modes().get(0).name()).isEqualTo("site");
            assertThat(Tables.warnings(table)).hasSize(name.startsWith("UTF") ? 0 : 1);
        }
    }

    @Test
    void anotherScriptNeedsItsEncodingNamed() {
        Path file = Tables.write(folder.resolve("in.csv"), "a,v\nСевер,2\n".getBytes(Charset.forName("windows-1251")));
        assertThatThrownBy(() -> Tables.read(file, "")).hasMessageContainingAll("line 2", "--encoding");
        assertThat(Tables.show(Tables.read(file, "encoding=windows-1251"))).isEqualTo("Север=2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            origin,12,24 / 2021,10,5 / 2022,20                    !                      ! 2021|12=10 2021|24=5 2022|12=20
            a,b,2020,2021 / x,p,1,2 / x,q,3,                      !                      ! x|p|2020=1 x|p|2021=2 x|q|2020=3
            item,Q1,Q2 / a,1,2 / b,1,4                            !                      ! a|Q1=1 a|Q2=2 b|Q1=1 b|Q2=4
            item,Jan,Feb / a,1,2 / b,1,4                          !                      ! a|Jan=1 a|Feb=2 b|Jan=1 b|Feb=4
            box,cores,t / a,1,2.5 / b,1,4                         !                      ! a|1=2.5 b|1=4
            "a" "b" "v" / "1" "x" "p" NA / "2" "x" "q" 3          !                      ! x|q=3
            site,US,NA / a,1,2 / b,3,                             !                      ! a|US=1 a|NA=2 b|US=3
            site,year,tonnes / a,2020,2 / b,2021,4                !                      ! a|2020=2 b|2021=4
            1.5,2 / 3,NaN                                         !                      ! 1|1=1.5 1|2=2 2|1=3
            V1,V2,V3 / 1.5,2,3 / 4,NA,NA                          !                      ! 1|V1=1.5 1|V2=2 1|V3=3 2|V1=4
            1,1,2 / 1,2,3                                         !                      ! 1|1=2 1|2=3
            1,2,3 / 2,4,6                                         ! layout=long          ! 1|2=3 2|4=6
            1,2 / 2,4                                             ! layout=wide          ! 1|1=1 1|2=2 2|1=2 2|2=4
            ,o,lag,paid / 0,1,1,2 / 1,1,2,4 / 2,2,1,3             !                      ! 1|1=2 1|2=4 2|1=3
            group,count / a,1 / a,3                               !                      ! a=1 a=3
            a,b,v / NA,-,1 / '=1+1,a,2                            !                      ! NA|-=1 =1+1|a=2
            a,b,v / x,p,-999 / x,q,-999.0 / y,p,none / y,q,1      ! missing=-999         ! y|q=1
            V,Note,B,A / 2,hi,p,x / 3,,q,x                        ! value=v modes=a,b    ! x|p=2 x|q=3
            a;b;v / x;p;1.200 / x;q;3                             ! decimal=comma        ! x|p=1200 x|q=3
            a;b;v / x;p;1.200 / x;q;3,5                           !                      ! x|p=1200 x|q=3.5
            a,b,v / x,p,1+2i / x,q,(3-4j)                         ! field=complex        ! x|p=1+2i x|q=3-4i
            a,b,c / a,b,v / x,p,1                                 ! header=2             ! x|p=1
            day,v / 5 Jan 2024,1 / 6 Jan 2024,2                   !                      ! 5 Jan 2024=1 6 Jan 2024=2
            p,q / 2,4 / 3,                                        ! layout=bare          ! 1|p=2 1|q=4 2|p=3
            ,p,q,note / x,1,2,fine / y,3,,                        ! layout=wide          ! x|p=1 x|q=2 y|p=3
            ,year,p,q / 1,2020,2.5,3 / 2,2021,4,                  !                      ! 2020|p=2.5 2020|q=3 2021|p=4
            ,site,2020,2021 / 0,n,2,3 / 1,s,4,                    !                      ! n|2020=2 n|2021=3 s|2020=4
            ,t,t / year,2020,2021 / site,, / n,2,3 / s,4,         !                      ! n|2020=2 n|2021=3 s|2020=4
            site,2020,2021 / n,2,3 / site,2020,2021 / s,4,        !                      ! n|2020=2 n|2021=3 s|2020=4
            V1,V2,V3 / 1,2,3 / 2,4,6                              !                      ! 1|V1=1 1|V2=2 1|V3=3 2|V1=2 2|V2=4 2|V3=6
            n,1,2 / s,2,                                          ! header=none layout=wide ! n|1=1 n|2=2 s|1=2
            ,2 / 1.5,3                                            ! header=none layout=bare ! 1|2=2 2|1=1.5 2|2=3
            a:b:v / x:p:1                                         ! delimiter=:          ! x|p=1
            """)
    void arranges(String text, @Nullable String flags, String cells) {
        assertThat(Tables.show(read(text, flags))).isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            a,b,v / x,p,2 / x,q,twelve            !              ! line 3 ! twelve
            a,b,v / x,q,twelve / x,p,2            !              ! line 2 ! twelve
            a,b,v / x,p,2 / x,q,2,5               !              ! line 3 ! quotes
            a,b,v / x,p,2 / x,q                   !              ! line 3 ! truncated
            a,b,v / x,p,2 / x,"q,3 / y,p,4        !              ! line 3 ! quote
            a,b,v / x,p,2 / x,"q,3 / y,"p,4       !              ! line 3 ! quote
            a,b,v / x,p,2 / ,q,3                  !              ! line 3 ! empty
            a,b,v / x,p,1e999                     !              ! line 2 ! range
            a,b,v / x,p,1e-999                    !              ! line 2 ! range
            a,b,v / x,p,1+2i                      !              ! line 2 ! --field complex
            a;b;v / x;p;1.200 / x;q;3             !              ! line 2 ! --decimal
            a;b;v / x;p;1,5 / x;q;2.5             !              ! line 3 ! --decimal
            v,a,b / 2,x,p / 3,x,q                 !              ! line 2 ! --value
            1,2,3 / 2,4,6                         !              ! line 1 ! --layout
            n,5,2,7 / s,1,2,3                     !              ! line 1 ! --header
            ,p,q / x,1,2 / y,1,2,3                !              ! line 3 ! no heading
            site,p,q / x,1.5,2 / y,oops,2         !              ! line 3 ! oops
            a,v,w / x,1,2 / y,1,-2                ! weight=w     ! line 3 ! weight
            a,v,w / x,1,2 / y,1,                  ! exposure=w   ! line 3 ! exposure
            i,j,v / 1,1,2 / 1,3,2                 ! shape=2x2    ! line 3 ! shape
            a,b,v / x,p,2                         ! value=w      ! --value ! "a", "b", "v"
            2.0 3.0 5.0 / 4.0 6.0 10.0            !              ! line 1 ! --layout
            k,a,a,b,b / y,1,2,1,2 / s,,,, / n,1,2,3,4 !          ! line 2 ! --header 2
            s,2020,2021 / n,2,3 /  / s,2022,2023 / n,5,7 !       ! line 4 ! second table
            a,b,v                                 !              ! in.csv ! no entries
            """)
    void refusesWithPlaceAndCause(String text, @Nullable String flags, String place, String cause) {
        assertThatThrownBy(() -> read(text, flags))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            a,b,v / North,p,1 / north,q,2         ! "North" (line 2) and "north" (line 3)
            a,b,v / New York,p,1 / NewYork,q,2    ! differ only
            ,p,Total / x,1,1 / y,2,2              ! looks like a total
            a,b,v / x,p,"1,200" / x,q,3           ! thousands separator
            a,b,v / x,p,$1 / x,q,€3               ! nothing is converted
            rye,oat,hay / 2.5,4,1 / 1.5,,2        ! --layout bare
            n,2.5,5 / s,1.5,3 / e,1,2             ! --header none
            ,2,3 / 1.5,4,6 / 3,8,                 ! --layout bare --header none
            a,b,v / x,p,2 / # x,q,3 / y,p,4       ! looks like a comment
            1 2 3 / 1 1 2 / 1 2 4 / 1 1 2         ! states the sizes
            2.0 3.0 5 / 4.0 6.0 10 / 2.0 3.0 5    ! --layout wide
            site,rye,oat / n,2,4 / s,3,6          ! --layout long
            """)
    void warns(String text, String words) {
        assertThat(Tables.warnings(read(text, null)))
                .filteredOn(warning -> !warning.contains("--sum"))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void warnsOfAModeThatHardlyRepeats() {
        StringBuilder text = new StringBuilder("zone,holders,claims / a,99,1");
        for (int row = 0; row < 20; row++) {
            text.append(" / a,").append(100 + row).append(",2");
        }
        assertThat(Tables.warnings(read(text.toString(), null)))
                .singleElement()
                .asString()
                .contains("holders", "--modes");
    }

    /** Here a period stands for a blank. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            site..p..q..r / n.....2.....6 / s.....1..2..3 / e........4      ! n|p=2 n|r=6 s|p=1 s|q=2 s|r=3 e|q=4
            Yields /  / ...p..q..r / n..2.....6 / s.....2..3 / Source:.us   ! n|p=2 n|r=6 s|q=2 s|r=3
            ......12..24..36 / 2020..10..20..30 / 2021......40 / 2022..30.. ! 2020|12=10 2020|24=20 2020|36=30 2021|24=40 2022|12=30
            A.b.c.d /  / ...p..q..r / n..2.....6 / s.....2..3               ! n|p=2 n|r=6 s|q=2 s|r=3
            1..2..3 / ...4..6 / ......9                                     ! 1|1=1 1|2=2 1|3=3 2|2=4 2|3=6 3|3=9
            10.2.30 / 100.40 / 7                                            ! 1|1=10 1|2=2 1|3=30 2|1=100 2|2=40 3|1=7
            site...p.....q / n........2.....5 / s........1.....3            ! n|p=2 n|q=5 s|p=1 s|q=3
            site.crop.v / north...p.2 / s.q....3 / ..s.p.4                  ! north|p=2 s|q=3 s|p=4
            """)
    void aGapAmongBlanksKeepsItsColumn(String text, String cells) {
        LabelledTensor table =
                Tables.read(folder.resolve("in.txt"), text.replace(" / ", "\n").replace('.', ' '), "");
        assertThat(Tables.show(table)).isEqualTo(cells);
    }

    @Test
    void labelsKeepTheirOrderUnlessAllAreNumbers() {
        LabelledTensor table = read("a,b,v / z,10,1 / y,9,2 / z,-1.5,3 / x,100,NA", null);
        assertThat(Tables.labels(table.modes().get(0))).containsExactly("z", "y", "x");
        assertThat(Tables.labels(table.modes().get(1))).containsExactly("-1.5", "9", "10", "100");
        assertThat(Tables.show(table)).isEqualTo("z|10=1 y|9=2 z|-1.5=3");
        assertThat(table.description())
                .isEqualTo("long CSV, 3 entries in a (3) × b (4), values from \"v\", 1 row without a value");
    }

    @Test
    void symmetricModesShareTheirLabels() {
        LabelledTensor table = read("a,b,v / x,y,1 / z,x,2", "symmetric=true");
        assertThat(table.modes())
                .allSatisfy(mode -> assertThat(Tables.labels(mode)).containsExactly("x", "y", "z"));
        assertThat(Tables.show(table)).isEqualTo("x|y=1 z|x=2");
    }

    @Test
    void weightsAndExposureFollowTheirEntries() {
        LabelledTensor table =
                read("a,w,v,e / x,1,5,10 / y,,NA, / z,1/2,6,\"2,000.5\"" + " / ".repeat(10_000), "weight=w exposure=e");
        assertThat(Tables.show(table)).isEqualTo("x=5 z=6");
        assertThat(table.weights()).startsWith(1, 0.5);
        assertThat(table.exposure()).startsWith(10, 2000.5);
        assertThat(table.line(1)).isEqualTo(4);
    }

    @Test
    void theAgesOfATriangleWithoutOriginsAreNotTakenForOne(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("bare.csv"), "12,24,36\n100.5,160,180\n110,170,\n120,,\n");
        assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("may be the ages");
    }
}
