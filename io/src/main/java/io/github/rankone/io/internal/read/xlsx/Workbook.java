package io.github.rankone.io.internal.read.xlsx;

import io.github.rankone.io.internal.read.bytes.ZipArchive;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the sheets of an xlsx file share: their names, the table of texts, and the number formats. */
final class Workbook {
    private static final double LAST_DATE = 2_958_465;
    private static final int SECONDS_PER_DAY = 86_400;

    /** The part is the sheet's member of the archive. */
    record Sheet(String name, String part, boolean hidden) {}

    private final ZipArchive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<NumberFormat> formats = new ArrayList<>();
    private boolean uncomputed;
    private boolean from1904;

    private record Relation(String id, String type, String part) {}

    Workbook(ZipArchive archive) throws IOException {
        this.archive = archive;
        String main = "";
        for (Relation relation : archive.has("_rels/.rels") ? relations("") : List.<Relation>of()) {
            main = relation.type.endsWith("/officeDocument") ? relation.part : main;
        }
        if (!main.toLowerCase(Locale.ROOT).matches(".*(workbook|xl/)[^/]*\\.xml")) {
            throw Fault.BAD_FILE.refusal(
                    "the file is a zip archive, but neither .xlsx nor .npz; unpack it, or save the table as .xlsx");
        }
        Map<String, String> sheetParts = new HashMap<>();
        for (Relation relation : relations(main)) {
            if (relation.type.endsWith("/worksheet")) {
                sheetParts.put(relation.id, relation.part);
            } else if (relation.type.endsWith("/sharedStrings") && archive.has(relation.part)) {
                readTexts(relation.part);
            } else if (relation.type.endsWith("/styles") && archive.has(relation.part)) {
                readStyles(relation.part);
            }
        }
        readSheets(main, sheetParts);
    }

    List<Sheet> sheets() {
        return sheets;
    }

    XmlPart open(Sheet sheet) throws IOException {
        return new XmlPart(archive, sheet.part);
    }

    String text(long position) {
        if (position < 0 || position >= texts.size()) {
            throw Fault.BAD_FILE.refusal("the workbook is corrupt: a cell refers to a text that it does not hold");
        }
        return texts.get((int) position);
    }

    /** Whether its writer computes no formulas, and asks the spreadsheet to. Such a writer stores 0 for each. */
    boolean isUncomputed() {
        return uncomputed;
    }

    NumberFormat format(long style) {
        return style < 0 || style >= formats.size() ? NumberFormat.NUMBER : formats.get((int) style);
    }

    /** A duration is stored in days, which hold no whole second exactly. */
    static double seconds(double days) {
        return BigDecimal.valueOf(days)
                .multiply(BigDecimal.valueOf(SECONDS_PER_DAY))
                .round(new MathContext(13))
                .doubleValue();
    }

    /** The number as an ISO date or time; null if it is none. */
    @Nullable
    String date(double serial) {
        if (serial < 0 || serial > LAST_DATE) {
            return null;
        }
        // Excel counts a 29 February 1900, which never was.
        LocalDateTime origin =
                from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, serial < 60 ? 31 : 30, 0, 0);
        LocalDateTime moment = origin.plusSeconds(Math.round(serial * SECONDS_PER_DAY));
        LocalTime time = moment.toLocalTime();
        return serial < 1
                ? time.toString()
                : moment.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + time);
    }

    private List<Relation> relations(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Relation> relations = new ArrayList<>();
        try (XmlPart xml = new XmlPart(archive, folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.find("Relationship")) {
                relations.add(new Relation(
                        xml.attribute("Id"), xml.attribute("Type"), resolve(folder, xml.attribute("Target"))));
            }
        }
        return relations;
    }

    /** The member that a target names from a folder, through any "." and "..". */
    private static String resolve(String folder, String target) {
        String path = target.replace('\\', '/');
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    private void readSheets(String part, Map<String, String> sheetParts) throws IOException {
        try (XmlPart xml = new XmlPart(archive, part)) {
            for (String element = xml.nextWithin(""); !element.isEmpty(); element = xml.nextWithin("")) {
                String sheetPart = sheetParts.get(xml.attribute("id"));
                if (element.equals("sheet") && sheetPart != null) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            sheetPart,
                            xml.attribute("state").endsWith("idden")));
                }
                from1904 |= xml.flag("date1904");
                uncomputed |= xml.flag("fullCalcOnLoad");
            }
        }
    }

    private void readTexts(String part) throws IOException {
        try (XmlPart xml = new XmlPart(archive, part)) {
            while (xml.find("si")) {
                texts.add(Fields.trim(xml.richText("si")));
            }
        }
    }

    private void readStyles(String part) throws IOException {
        Map<Long, String> codes = new HashMap<>();
        try (XmlPart xml = new XmlPart(archive, part)) {
            for (String element = xml.nextWithin(""); !element.isEmpty(); element = xml.nextWithin("")) {
                if (element.equals("numFmt")) {
                    codes.put(Mode.wholeNumber(xml.attribute("numFmtId")), xml.attribute("formatCode"));
                } else if (element.equals("cellXfs")) {
                    readCellStyles(xml, codes);
                }
            }
        }
    }

    private void readCellStyles(XmlPart xml, Map<Long, String> codes) {

        for (String child = xml.nextWithin("cellXfs"); !child.isEmpty(); child = xml.nextWithin("cellXfs")) {
            if (child.equals("xf")) {
                long format = Mode.wholeNumber(xml.attribute("numFmtId"));
                formats.add(NumberFormat.of(format, codes.get(format)));
            }
        }
    }
}
