package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Mutations;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as Excel and pandas write them, which our own writer does not. */
class XlsxReaderTest {
    private static final String TEXTS = """
            <sst><si><t>site</t></si><si><t>day</t></si><si><t>v</t></si>
            <si><r><t>no</t></r><r><t>rth</t></r><rPh><t>guide</t></rPh></si></sst>""";
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;;[Red]0"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"><alignment/></xf><xf numFmtId="164"/></cellXfs></styleSheet>""";
    private static final String TABLE = """
            <worksheet><sheetData>
            <row r="1"><c r="A1" t="inlineStr"><is><t>Harvest</t></is></c></row>
            <row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>
            <row r="4"><c r="B4" t="s"><v>3</v></c><c s="1"><v>45296</v></c><c s="2"><f>1+0.234</f><v>1.234</v></c></row>
            <row r="5"><c r="B5"/><c r="C5" s="1"><v>45297.5</v></c><c t="str"><v>2,5</v></c></row>
            <row r="6"><c r="B6"><v>2020.0</v></c><c s="1"><v>45296</v></c><c t="e"><v>#N/A</v></c></row>
            </sheetData><mergeCells><mergeCell ref="B4:B5"/></mergeCells></worksheet>""";
    private static final String NOTES =
            "<worksheet><sheetData><row><c t=\"s\"><v>0</v></c></row></sheetData></worksheet>";
    private static final String CELLS = "north|2024-01-05=1.234 north|2024-01-06 12:00=2.5";

    @TempDir
    Path folder;

    private static Map<String, String> parts(String first, String second) {
        return new HashMap<>(Map.of(
                "_rels/.rels",
                        "<Relationships><Relationship Type=\"x/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>",
                "xl/_rels/workbook.xml.rels", """
                <Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/one.xml"/>
                <Relationship Id="2" Type="x/worksheet" Target="two.xml"/>
                <Relationship Type="x/sharedStrings" Target="texts.xml"/>
                <Relationship Type="x/styles" Target="styles.xml"/></Relationships>""",
                "xl/workbook.xml",
                        "<workbook xmlns:r=\"r\"><sheets><sheet name=\"One\" r:id=\"1\"/><sheet name=\"Two\" r:id=\"2\"/></sheets></workbook>",
                "xl/texts.xml", TEXTS,
                "xl/styles.xml", STYLES,
                "xl/one.xml", first,
                "xl/two.xml", second));
    }

    private static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.ISO_8859_1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private LabelledTensor read(Map<String, String> parts, String flags) {
        return Tables.read(Tables.write(folder.resolve("in.xlsx"), zip(parts)), flags);
    }

    @Test
    void readsDatesMergedLabelsAndResultsOfFormulas() {
        LabelledTensor table = read(parts(NOTES, TABLE), "");
        assertThat(Tables.show(table)).isEqualTo(CELLS);
        assertThat(Tables.labels(table.modes().get(0))).containsExactly("north", "2020");
        assertThat(table.line(1)).isEqualTo(5);
        assertThat(table.description()).contains("\"Two\"");
    }

    @Test
    void countsDatesFrom1904WhereTheWorkbookDoes() {
        Map<String, String> parts = parts(TABLE, NOTES);
        parts.compute(
                "xl/workbook.xml", (name, xml) -> xml.replace("<sheets>", "<workbookPr date1904=\"1\"/><sheets>"));
        assertThat(Tables.show(read(parts, ""))).startsWith("north|2028-01-06=");
    }

    @Test
    void twoTablesNeedASheetNamed() {
        Map<String, String> parts = parts(TABLE.replace("1.234<", "9<"), TABLE);
        assertThatThrownBy(() -> read(parts, "")).hasMessageContainingAll("\"One\", \"Two\"", "--sheet");
        assertThat(Tables.show(read(parts, "sheet=two"))).isEqualTo(CELLS);
        assertThat(Tables.show(read(parts, "sheet=2"))).isEqualTo(CELLS);
    }

    @Test
    void aFormulaWithoutItsResultIsNotAMissingValue() {
        assertThatThrownBy(() -> read(parts(TABLE.replace("<v>1.234</v>", ""), NOTES), ""))
                .hasMessageContainingAll("line 4", "formula");
    }

    @Test
    void entitiesAreNeverExpanded() {
        String sheet = "<!DOCTYPE worksheet [<!ENTITY title \"Harvest\">]>" + TABLE.replace("Harvest", "&title;");
        assertThatThrownBy(() -> read(parts(sheet, NOTES), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("corrupt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"xl/one.xml", "xl/texts.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"})
    void aMutatedPartIsReadOrRefused(String name) {
        Map<String, String> parts = parts(TABLE, NOTES);
        Mutations.check(
                folder.resolve("in.xlsx"),
                parts.get(name).getBytes(StandardCharsets.UTF_8),
                name.contains("one") ? 300 : 60,
                bytes -> {
                    parts.put(name, new String(bytes, StandardCharsets.ISO_8859_1));
                    return zip(parts);
                });
    }

    @Test
    void aFormulaThatItsWriterDidNotComputeIsNotZero() {
        Map<String, String> parts = parts(TABLE.replace("<v>1.234</v>", "<v>0</v>"), NOTES);
        assertThat(Tables.show(read(parts, ""))).startsWith("north|2024-01-05=0 ");
        parts.compute(
                "xl/workbook.xml", (name, xml) -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>"));
        assertThatThrownBy(() -> read(parts, "")).hasMessageContainingAll("line 4", "formula");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.00 CHF|0.03125",
                "#,##0 DKK|0.03125",
                "General SEK|0.03125",
                "[h]:mm|2700",
                "mm:ss.0|2700",
                "h:mm:ss|2700"
            })
    void aNumberFormatMakesNoDateOfAValue(String code, String value) {
        String row = "<row><c t=\"inlineStr\"><is><t>%s</t></is></c><c s=\"2\"><v>0.03125</v></c></row>";
        Map<String, String> parts = parts(
                "<worksheet><sheetData><row><c t=\"s\"><v>0</v></c><c t=\"s\"><v>2</v></c></row>" + row.formatted("a")
                        + row.formatted("b") + "</sheetData></worksheet>",
                NOTES);
        parts.put("xl/styles.xml", STYLES.replace("0.0 &quot;days&quot;;[Red]0", code));
        assertThat(Tables.show(read(parts, ""))).isEqualTo("a=" + value + " b=" + value);
    }

    @Test
    void whatIsHiddenIsPassedOverOrMentioned() {
        Map<String, String> parts = parts(
                TABLE.replace("1.234<", "9<"),
                TABLE.replace("<row r=\"5\"", "<row hidden=\"1\" r=\"5\"")
                        .replace("<sheetData>", "<cols><col min=\"3\" max=\"3\" hidden=\"true\"/></cols><sheetData>"));
        parts.compute("xl/workbook.xml", (name, xml) -> xml.replace("name=\"One\"", "name=\"One\" state=\"hidden\""));
        assertThat(Tables.show(read(parts, ""))).isEqualTo(CELLS);
        assertThat(String.join(" ", Tables.warnings(read(parts, "")))).contains("from row 5", "column 3 is hidden");
        parts.put("xl/two.xml", NOTES);
        assertThatThrownBy(() -> read(parts, "")).hasMessageContaining("--sheet");
    }

    @Test
    void findsPartsAsOfficeDoesAndALabelMergedOverABlock() {
        Map<String, String> parts = new HashMap<>();
        parts(
                        NOTES,
                        TABLE.replace("<mergeCell ref=\"B4:B5\"/>", "<mergeCell ref=\"A4:B5\"/>")
                                .replace("B3\" t=\"s\"><v>0</v></c>", "A3\" t=\"s\"><v>0</v></c><c/>")
                                .replace("B4\" t=\"s\"><v>3</v></c>", "A4\" t=\"s\"><v>3</v></c><c/>")
                                .replace("B6\"><v>2020.0</v></c>", "A6\"><v>2020.0</v></c><c/>"))
                .forEach((name, xml) ->
                        parts.put(name.replace('/', '\\'), xml.replace("\"two.xml", "\"../XL/./two.xml")));
        assertThat(Tables.show(read(parts, ""))).isEqualTo(CELLS);
    }
}
