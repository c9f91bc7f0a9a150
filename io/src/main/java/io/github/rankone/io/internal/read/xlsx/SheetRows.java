package io.github.rankone.io.internal.read.xlsx;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet that are not empty, one at a time. */
final class SheetRows implements Closeable {
    private static final int MAX_COLUMNS = 1 << 14;

    private final Workbook workbook;
    private final XmlPart xml;
    private final Map<Long, Integer> mergedDownTo;
    private final Map<Integer, Merge> merges = new TreeMap<>();
    private final boolean clocksAreDurations;
    private final Map<String, Integer> uncomputed = new HashMap<>();
    private final BitSet hiddenColumns = new BitSet();
    private final IntList hiddenRows = new IntList();
    private int line;
    private boolean endsInClock;

    /** A cell that reaches down to a later row. */
    private record Merge(String text, boolean stored, int lastLine) {}

    /** With {@code fillMerged}, a cell that is merged downward, as pandas merges equal labels, is in each of its rows. */
    SheetRows(Workbook workbook, Workbook.Sheet sheet, boolean fillMerged, boolean clocksAreDurations)
            throws IOException {
        this.workbook = workbook;
        this.clocksAreDurations = clocksAreDurations;
        mergedDownTo = new HashMap<>();
        if (fillMerged) {
            findMerges(sheet);
        }
        xml = workbook.open(sheet);
    }

    /** The merges are listed after the cells, so they take a pass of their own. */
    private void findMerges(Workbook.Sheet sheet) throws IOException {
        try (XmlPart whole = workbook.open(sheet)) {
            while (whole.find("mergeCell")) {
                String range = whole.attribute("ref");
                String from = range.substring(0, Math.max(0, range.indexOf(':')));
                String to = range.substring(range.indexOf(':') + 1);
                if (row(to) > row(from)) {
                    mergedDownTo.put(key(row(from), column(from)), row(to));
                }
            }
        }
    }

    /** Null after the last. */
    @Nullable
    Row next() {
        while (findRow()) {
            line = Math.max(line + 1, row(xml.attribute("r")));
            boolean hidden = xml.flag("hidden");
            List<String> cells = new ArrayList<>();
            BitSet stored = new BitSet();
            int column = -1;
            for (String child = xml.nextWithin("row"); !child.isEmpty(); child = xml.nextWithin("row")) {
                if (child.equals("c")) {
                    column = Math.max(column + 1, column(xml.attribute("r")));
                    readCell(column, cells, stored);
                }
            }
            merges.values().removeIf(merge -> merge.lastLine < line);
            merges.forEach((merged, merge) -> {
                put(cells, merged, merge.text);
                stored.set(merged, merge.stored);
            });
            if (!cells.isEmpty()) {
                if (hidden) {
                    hiddenRows.add(line);
                }
                return new Row(line, cells, stored, false);
            }
        }
        return null;
    }

    /** The columns are described before the first row. */
    private boolean findRow() {
        String element = xml.nextWithin("");
        for (; !element.isEmpty() && !element.equals("row"); element = xml.nextWithin("")) {
            long first = element.equals("col") && xml.flag("hidden") ? Mode.wholeNumber(xml.attribute("min")) : 0;
            if (first > 0 && first <= MAX_COLUMNS) {
                hiddenColumns.set((int) first - 1, (int)
                        Math.max(first, Math.min(MAX_COLUMNS, Mode.wholeNumber(xml.attribute("max")))));
            }
        }
        return !element.isEmpty();
    }

    /** Whether the last cell that was read shows hours and minutes. */
    boolean endsInClock() {
        return endsInClock;
    }

    /** The row of the formula without a result that a text stands for, or null. */
    @Nullable
    Integer lineOfUncomputed(String text) {
        return uncomputed.get(text);
    }

    /** Tells of what was read although the user may not see it, in a table of this many columns. */
    void warnOfHidden(int width, ReadContext reading) {
        if (hiddenRows.size() > 0) {
            reading.tell(ReadingCode.HIDDEN_ROWS
                    .of(Messages.count(hiddenRows.size(), "row is", "rows are"))
                    .onLine(hiddenRows.get(0)));
        }
        int column = hiddenColumns.nextSetBit(0);
        if (column >= 0 && column < width) {
            reading.tell(ReadingCode.HIDDEN_COLUMN.of(column + 1));
        }
    }

    private void readCell(int column, List<String> cells, BitSet stored) {
        if (column >= MAX_COLUMNS) {
            throw Fault.BAD_FILE.refusal(line, "the workbook is corrupt: a cell lies beyond the last column");
        }
        String type = xml.attribute("t");
        long style = Mode.wholeNumber(xml.attribute("s"));
        String text = "";
        String formula = null;
        for (String child = xml.nextWithin("c"); !child.isEmpty(); child = xml.nextWithin("c")) {
            switch (child) {
                case "v" -> text = Fields.trim(xml.text());
                case "is" -> text = Fields.trim(xml.richText("is"));
                case "f" -> formula = xml.text();
                default -> {}
            }
        }
        boolean clock = false;
        if (formula != null
                && ((text.isEmpty() && !type.equals("str"))
                        || (workbook.isUncomputed() && Fields.plainNumber(text) == 0))) {
            text = "=" + formula;
            uncomputed.putIfAbsent(text, line);
        } else if (text.isEmpty()) {
            return;
        } else if (type.equals("s")) {
            text = workbook.text(Mode.wholeNumber(text));
        } else if (type.equals("b")) {
            text = text.equals("0") ? "FALSE" : "TRUE";
        } else if (type.equals("d")) {
            text = text.replace("T00:00:00", "").replace('T', ' ');
        } else if ((type.isEmpty() || type.equals("n")) && Double.isFinite(Fields.plainNumber(text))) {
            double number = Fields.plainNumber(text);
            NumberFormat format = workbook.format(style);
            clock = format == NumberFormat.CLOCK;
            if (format == NumberFormat.DURATION || (clock && clocksAreDurations)) {
                format = NumberFormat.NUMBER;
                number = Workbook.seconds(number);
                text = "";
            }
            String date = format == NumberFormat.NUMBER ? null : workbook.date(number);
            stored.set(column, date == null);
            text = date == null ? shortest(text, number) : date;
        }
        endsInClock = clock;
        put(cells, column, text);
        Integer lastLine = mergedDownTo.get(key(line, column));
        if (lastLine != null) {
            merges.put(column, new Merge(text, stored.get(column), lastLine));
        }
    }

    /** As a label, 0.10000000000000001 is 0.1 and 2020.0 is 2020. */
    private static String shortest(String text, double number) {
        if (Mode.wholeNumber(text) >= 0) {
            return text;
        }
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 20 ? decimal.toPlainString() : decimal.toString();
    }

    private static void put(List<String> cells, int column, String text) {
        if (!text.isEmpty()) {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, text);
        }
    }

    private static long key(int row, int column) {
        return (long) row << 32 | (column & 0xFFFFFFFFL);
    }

    /** The column of a reference such as AB12, counted from 0; −1 without letters. */
    private static int column(String reference) {
        int column = 0;
        for (int at = 0; at < letters(reference); at++) {
            column = Math.min(26 * column + reference.charAt(at) - 'A' + 1, MAX_COLUMNS + 1);
        }
        return column - 1;
    }

    private static int row(String reference) {
        return (int) Math.min(Mode.wholeNumber(reference.substring(letters(reference))), 1 << 30);
    }

    private static int letters(String reference) {
        int count = 0;
        while (count < reference.length() && reference.charAt(count) >= 'A' && reference.charAt(count) <= 'Z') {
            count++;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
