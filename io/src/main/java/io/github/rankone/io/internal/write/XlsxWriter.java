package io.github.rankone.io.internal.write;

import io.github.rankone.LimitException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Rows as a workbook of one sheet. Filled cells are shaded and in italics; labels are text, never formulas. */
final class XlsxWriter {
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    private static final int PLAIN = 0;
    private static final int HEADING = 1;
    private static final int FILLED = 2;

    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = SCHEMAS + "spreadsheetml/2006/main";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String CONTENT_TYPES =
            """
            <Types xmlns="%spackage/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="%2$s.sheet.main+xml"/>
            <Override PartName="/xl/worksheets/sheet1.xml" ContentType="%2$s.worksheet+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="%2$s.styles+xml"/>
            </Types>""".formatted(SCHEMAS, "application/vnd.openxmlformats-officedocument.spreadsheetml");
    private static final String WORKBOOK = """
            <workbook xmlns="%s" xmlns:r="%s">
            <sheets><sheet name="cells" sheetId="1" r:id="worksheet"/></sheets>
            </workbook>""".formatted(MAIN, RELATIONS);
    private static final String STYLES = """
            <styleSheet xmlns="%s">
            <fonts count="3"><font>%2$s</font><font><b/>%2$s</font><font><i/>%2$s</font></fonts>
            <fills count="3">
            <fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FFFFF2CC"/></patternFill></fill>
            </fills>
            <borders count="1"><border/></borders>
            <cellStyleXfs count="1"><xf/></cellStyleXfs>
            <cellXfs count="3">
            <xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/>
            <xf xfId="0" fontId="2" fillId="2" applyFont="1" applyFill="1"/>
            </cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            </styleSheet>""".formatted(MAIN, "<sz val=\"11\"/><name val=\"Calibri\"/>");
    private static final String SHEET_START = """
            <worksheet xmlns="%s">
            <sheetViews><sheetView workbookViewId="0">
            <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
            </sheetView></sheetViews>
            <sheetFormatPr defaultColWidth="14" defaultRowHeight="15"/>
            <sheetData>""".formatted(MAIN);

    private final TextWriter sheet;
    private final StringBuilder cells = new StringBuilder();
    private int row = 1;
    private int column;

    private XlsxWriter(OutputStream out) {
        sheet = new TextWriter(out);
    }

    static void checkSize(double rows, long columns) {
        if (rows >= MAX_ROWS || columns > MAX_COLUMNS) {
            throw new LimitException("a sheet holds " + MAX_ROWS + " rows of " + MAX_COLUMNS
                    + " columns, which is too few for this table; write .csv or .npy");
        }
    }

    static void write(Rows rows, Layout layout, OutputStream out) throws IOException {
        write(
                out,
                layout == Layout.WIDE
                        ? writer -> writer.writeWide(new WideCells(rows))
                        : writer -> writer.writeLong(rows));
    }

    static void writeLong(TableRows rows, OutputStream out) throws IOException {
        write(out, writer -> writer.writeLong(rows));
    }

    private interface Content {
        void writeWith(XlsxWriter writer) throws IOException;
    }

    private static void write(OutputStream out, Content content) throws IOException {
        Archive archive = new Archive(out, true);
        part(archive, "[Content_Types].xml", CONTENT_TYPES);
        part(archive, "_rels/.rels", relations(relation("officeDocument", "xl/workbook.xml")));
        part(archive, "xl/workbook.xml", WORKBOOK);
        part(
                archive,
                "xl/_rels/workbook.xml.rels",
                relations(relation("worksheet", "worksheets/sheet1.xml") + relation("styles", "styles.xml")));
        part(archive, "xl/styles.xml", STYLES);
        XlsxWriter writer = new XlsxWriter(archive.member("xl/worksheets/sheet1.xml"));
        writer.sheet.line(SHEET_START);
        content.writeWith(writer);
        writer.sheet.line("</sheetData></worksheet>");
        writer.sheet.flush();
        archive.finish();
    }

    private static void part(Archive archive, String name, String xml) throws IOException {
        archive.member(name).write(xml.getBytes(StandardCharsets.UTF_8));
    }

    private static String relations(String content) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + content + "</Relationships>";
    }

    private static String relation(String kind, String target) {
        return "<Relationship Id=\"" + kind + "\" Type=\"" + RELATIONS + "/" + kind + "\" Target=\"" + target + "\"/>";
    }

    private void writeLong(TableRows rows) throws IOException {
        headings(rows.headings());
        int width = rows.headings().size();
        for (rows.rewind(); rows.next(); endRow()) {
            for (int at = 0; at < width; at++) {
                if (at < rows.labelCount()) {
                    label(rows.text(at), PLAIN);
                } else {
                    value(rows.text(at), rows.isFilled(at) ? FILLED : PLAIN);
                }
            }
        }
    }

    private void writeWide(WideCells wide) throws IOException {
        headings(wide.headings());
        for (int down = 0; down < wide.height(); down++) {
            for (String label : wide.sideLabels(down)) {
                label(label, HEADING);
            }
            for (int across = 0; across < wide.width(); across++) {
                value(wide.text(down, across), wide.isFilled(down, across) ? FILLED : PLAIN);
            }
            endRow();
        }
    }

    private void headings(List<String> headings) throws IOException {
        for (String heading : headings) {
            label(heading, HEADING);
        }
        endRow();
    }

    /** A whole number stays a number, so that it sorts as one, if a spreadsheet would show all its digits. */
    private void label(String label, int style) {
        long number = Mode.wholeNumber(label);
        if (number >= 0 && number < 100_000_000_000L && Long.toString(number).equals(label)) {
            value(label, style);
        } else {
            text(FormulaGuard.add(label), style);
        }
    }

    /** Words, complex numbers and numbers beyond the range of doubles are text. */
    private void value(String text, int style) {
        if (text.isEmpty()) {
            column++;
        } else if (isDouble(text)) {
            open(style).append("><v>").append(text).append("</v></c>");
        } else {
            text(text, style);
        }
    }

    private static boolean isDouble(String text) {
        if (!Character.isDigit(text.charAt(text.length() - 1))) {
            return false;
        }
        double size = text.indexOf('e') < 0 ? 1 : Math.abs(Double.parseDouble(text));
        return size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE;
    }

    private void text(String text, int style) {
        // R's openxlsx takes the attribute for part of the text, so it stands only where blanks would be lost.
        boolean blanks = !text.equals(text.strip()) || text.contains("\n") || text.contains("\t");
        open(style).append(" t=\"inlineStr\"><is>").append(blanks ? "<t xml:space=\"preserve\">" : "<t>");
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '&' || next == '<' || next == '>') {
                cells.append("&#").append((int) next).append(';');
            } else if ((next < ' ' && next != '\n' && next != '\t') || next >= 0xFFFE || looksEscaped(text, at)) {
                cells.append(String.format(Locale.ROOT, "_x%04X_", (int) next));
            } else {
                cells.append(next);
            }
        }
        cells.append("</t></is></c>");
    }

    /** A workbook spells the characters that XML forbids as _x0007_. */
    private static boolean looksEscaped(String text, int at) {
        return text.startsWith("_x", at) && text.startsWith("_", at + 6);
    }

    private StringBuilder open(int style) {
        int start = cells.append("<c r=\"").length();
        for (int rest = ++column; rest > 0; rest = (rest - 1) / 26) {
            cells.insert(start, (char) ('A' + (rest - 1) % 26));
        }
        return cells.append(row).append("\" s=\"").append(style).append('"');
    }

    private void endRow() throws IOException {
        sheet.line("<row r=\"" + row++ + "\">" + cells + "</row>");
        cells.setLength(0);
        column = 0;
    }
}
