package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a table means beyond its cells. In the sources, " / " ends a line. */
class MeaningTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace(" / ", "\n") + "\n");
    }

    private Table read(String text, String words) throws IOException {
        ReadOptions options = ReadOptions.defaults();
        for (String option : words.isEmpty() ? new String[0] : words.split(" ", -1)) {
            String[] parts = option.split(":", 2);
            options = options.withOption(parts[0], parts.length == 1 ? new String[] {"true"} : parts[1].split(",", -1));
        }
        return Table.read(file("table.csv", text), options, Settings.defaults());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
r,q,y / n,2024Q3,60 / n,2023Q4,10 / n,2024Q1,30 | cumulative | n,2024Q3,30 / n,2023Q4,10 / n,2024Q1,20
r,q,y / n,Feb,60 / n,Jan,30 / n,Dec,10 | cumulative | n,Feb,30 / n,Jan,20 / n,Dec,10
r,q,y / n,Jan-25,60 / n,Nov-24,10 / n,Dec-24,30 | cumulative | n,Jan-25,30 / n,Nov-24,10 / n,Dec-24,20
r,q,y / n,1Q25,60 / n,3Q24,10 / n,4Q24,30 | cumulative | n,1Q25,30 / n,3Q24,10 / n,4Q24,20
r,q,y / n,late,60 / n,early,10 | cumulative order:early,late | n,late,50 / n,early,10
r,q,y / n,late,60 / n,early,10 | cumulative order:file | n,late,60 / n,early,-50
a,b,y / 1,1,5 / 1,2,6 / 2,1,7 / 2,2,8 | ignore:a=2 | 1,1,5 / 1,2,6
a,b,y / k=1,u,5 / k=2,u,6 | ignore:k=2 | k=1,u,5
a,note,b,y / x,old,u,5 / x,new,v,6 | ignore:note | x,u,5 / x,v,6
a,b,Total / x,u,5 / x,v,6 / Total,u,5 | ignore:Total | x,u,5 / x,v,6
a,b,y / x,u,0.1 / x,u,0.2 / x,v,3 | sum | x,u,0.3 / x,v,3
a,b,y / x,z,1 / z,x,2 | sum symmetric | x,z,3
c,a,y / 7.0,x,1 / 8,x,2 / 9,z,3 | where:c=7,c=9 | 7.0,x,1 / 9,z,3
c,a,y / 7,x,1 / 8,x,2 / 9,x,3 | where:c=7,c=9 sum | x,4
python,a,y / 3.1,x,1 / 3.10,z,2 | where:python=3.10 | z,2
kafka,a,y / 2.1,x,1 / 2.10,z,2 / 2.1,z,3 / 2.4,x,4 | '' | 2.1,x,1 / 2.10,z,2 / 2.1,z,3 / 2.4,x,4
r,t,y / a,1m,20 / a,30m,600 / a,1h,1100 | cumulative | a,1m,20 / a,30m,580 / a,1h,500
r,t,y / a,12:00 PM,10 / a,01:00 PM,22 | cumulative | a,12:00 PM,10 / a,01:00 PM,12
r,t,y / a,12,10 / a,1,25 / b,12,5 / b,1,12 | cumulative order:file | a,12,10 / a,1,15 / b,12,5 / b,1,7
r,t,y / a,12.2023,10 / a,01.2024,25 | cumulative modes:r,t | a,12.2023,10 / a,01.2024,15
age,A,B / 18,50,62 / , / unknown,45,40 / 35,30,37 | layout:wide | 18,A,50 / 18,B,62 / unknown,A,45 / unknown,B,40 / 35,A,30 / 35,B,37
m,p,q,r / m1,10,21,33 / m2,5,9, / m3,40,, / pc,7,,20 | '' | m1,p,10 / m1,q,21 / m1,r,33 / m2,p,5 / m2,q,9 / m3,p,40 / pc,p,7 / pc,r,20
c,a,y / 7,x,1 / 8,z,2 | where:c=7 modes:c,a | 7,x,1
a,b,y / x,0.5,1 / z,0.50,2 / z,7,3 | '' | x,0.5,1 / z,0.5,2 / z,7,3
a,b,y / x,3.1,1 / x,3.9,2 / z,3.10,3 / z,3.9,4 | '' | x,3.1,1 / x,3.9,2 / z,3.10,3 / z,3.9,4
line,year,12,24 / a,2020,1,2 / a,2021,3, | '' | a,2020,12,1 / a,2020,24,2 / a,2021,12,3
p,Charge,S1 I,S2 I / a,2,10,20 / b,2,30, | layout:wide | a,2,S1 I,10 / a,2,S2 I,20 / b,2,S1 I,30
site,rye,oat / n,105,72 / s,311, / Total,416,72 | keep-all | n,rye,105 / n,oat,72 / s,rye,311 / Total,rye,416 / Total,oat,72
site,rye,oat / n,1,2 / s,2,4 / Total,3,6 | '' | n,rye,1 / n,oat,2 / s,rye,2 / s,oat,4 / Total,rye,3 / Total,oat,6
y,1,2,3 / 2020,1051,722,310 / 2021,3111,504, / 2022,99,, / Moyenne,1420.33,613,310 | '' | 2020,1,1051 / 2020,2,722 / 2020,3,310 / 2021,1,3111 / 2021,2,504 / 2022,1,99
""")
    void reads(String text, String options, String entries) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read(text, options).write(out, Layout.LONG, Settings.defaults());
        assertThat(out.toString(StandardCharsets.UTF_8).lines().skip(1)).containsExactly(entries.split(" / ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
zone,age,claims,years / A,y,12,100 / A,o,8,150 / B,y,5,60 / B,o,0,0 / C,y,3,20 / C,o,4,70 | '' | --modes zone,age --value claims
p,q,S1 I,S2 I / a,x,10,20 / b,x,30,5 | '' | --layout wide
year,premium,12,24 / 2020,1000,5,2 / 2021,1300,6, | '' | --ignore premium
site,rye,oat,spelt / n,10,7,31 / s,31,2,5 / w,41,9,36 | '' | --ignore w
r,q,y / n,late,60 / n,early,10 | cumulative | --order
r,q,y / n,01/02/2024,60 / n,02/01/2024,10 | cumulative | --order
r,q,y / n,a,1 / n,b,2 | cumulative order:b | each label
r,q,y / n,a,1 / n,b,2 | order:a,b | needs --cumulative
r,t,y / a,12,10 / a,1,25 / b,12,5 / b,1,12 | cumulative | --order
ay,1,2,3,Ultimate,IBNR / 2020,61,31,12,110,3 / 2021,70,33,,126,6 / 2022,79,,,138,25 | '' | --ignore Ultimate --ignore IBNR
ay,premium 2024,d1,d2,d3 / 2020,150,61,31,12 / 2021,165,70,33, / 2022,180,79,, | '' | --ignore premium 2024
item,2021,2022 / bread,1.2,1.3 / milk,0.9,1 / services,2021,2022 / taxi,9, | '' | line 4: a second table
a,b,y / x,u,1 | where:a=q | that column holds "x"
a,b,y / x,u,1 | where:c=q | the columns are
a,b,y / x,u,1 | where:a | COLUMN=VALUE
a,b,y / x,u,1 / z,v,2 | ignore:a=u | "a" has no label "u"
a,b,y,w / x,u,1,1 | sum weight:w | weights do not add up
Paid,12,24 / 2020,1,2 / 2021,3, / , / Incurred,6,18 / 2018,5,6 | '' | line 5: a second table
""")
    void refuses(String text, String options, String cause) {
        assertThatThrownBy(() -> read(text, options))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refused -> assertThat(refused.getMessage() + String.join(" ", refused.likelyOptions()))
                                .contains(cause));
    }

    @Test
    void saysWhatItDid() throws IOException {
        assertThat(read("a,b,y / 1,1,5 / 1,2,6 / 2,1,7", "ignore:2").warnings())
                .singleElement()
                .asString()
                .contains("--ignore a=2");
        assertThat(read("a,b,y / x,u,5 / x,v,6 / x,u,7", "").warnings())
                .singleElement()
                .asString()
                .contains("line 4", "line 2", "--sum");
        Table totalled = read("site,rye,oat / n,105,72 / s,311, / Total,416,72", "");
        assertThat(totalled.notes()).singleElement().asString().contains("\"Total\"", "left out", "--keep-all");
        assertThat(totalled.description()).contains("less \"Total\"");
    }

    @Test
    void exposuresAddUpToo() throws IOException {
        Result result = read("a,claims,years / x,1,10 / x,5,2", "sum exposure:years")
                .fit(FitSettings.defaults().withLoss(Loss.LOG));
        assertThat(result.cell("x").value()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void listedCellsKeepTheirColumnsAndAnUnknownLabelIsFree() throws IOException {
        Result result = read("a,b,y / x,u,2 / x,v,3 / z,u,4", "").complete(Settings.defaults());
        Path list = file("list.csv", "id,b,a,value / 007,v,z,=1+1 / #8,v,new,");
        CellTable joined = result.cells().withUndeterminedFilled().joinedTo(list);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        joined.write(out);
        result.cells().only(list).write(out);
        assertThat(out.toString(StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "id,b,a,value_,value,status,observed",
                        "007,v,z,'=1+1,6,determined,0",
                        "#8,v,new,,,free,0",
                        "a,b,value,status,observed",
                        "z,v,6,determined,0",
                        "new,v,,free,0");
        assertThat(joined.warnings()).singleElement().asString().contains("1 row has", "line 3", "\"new\"");
    }
}
