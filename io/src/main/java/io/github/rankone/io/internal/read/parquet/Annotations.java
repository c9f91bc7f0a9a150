package io.github.rankone.io.internal.read.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the writers of a Parquet file say about its columns beside their types: the time zone of instants, which Arrow and pandas
 * store, and the frequency of pandas periods, which are plain whole numbers in the file. Both are by the column's name.
 */
record Annotations(Map<String, ZoneId> zones, Map<String, String> frequencies) {
    /** The number of Timestamp in the union of Arrow's types (Schema.fbs). */
    private static final int TIMESTAMP = 10;

    private static final Pattern PERIOD = Pattern.compile("period\\[(.*)]");

    /** Either text is empty if the file lacks it. One that is malformed says nothing, since the columns can be read without it. */
    static Annotations of(String arrowSchema, String pandas) {
        Annotations found = new Annotations(new HashMap<>(), new HashMap<>());
        try {
            found.readPandas(pandas);
            if (!arrowSchema.isEmpty()) {
                found.readArrow(ByteBuffer.wrap(Base64.getMimeDecoder().decode(arrowSchema))
                        .order(ByteOrder.LITTLE_ENDIAN));
            }
            return found;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return found;
        }
    }

    private void readPandas(String metadata) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(metadata)) {
            String name = "";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String key = token == JsonToken.VALUE_STRING ? String.valueOf(json.currentName()) : "";
                Matcher period = PERIOD.matcher(key.equals("numpy_type") ? json.getText() : "");
                if (key.equals("name") || key.equals("field_name")) {
                    name = json.getText();
                } else if (key.equals("timezone")) {
                    addZone(name, json.getText());
                } else if (period.matches()) {
                    frequencies.put(name, period.group(1));
                }
            }
        }
    }

    /** Walks the flat buffer of a Message to its Schema, that to its Fields, and a Field to its name and its Timestamp's zone. */
    private void readArrow(ByteBuffer bytes) {
        int fields = member(bytes, member(bytes, follow(bytes, bytes.getInt(0) == -1 ? 8 : 4), 2), 1);
        for (int at = 0; fields > 0 && at < bytes.getInt(fields); at++) {
            int field = follow(bytes, fields + Integer.BYTES * (1 + at));
            int kind = place(bytes, field, 2);
            int zone = kind > 0 && bytes.get(kind) == TIMESTAMP ? member(bytes, member(bytes, field, 3), 1) : 0;
            if (zone > 0) {
                addZone(text(bytes, member(bytes, field, 0)), text(bytes, zone));
            }
        }
    }

    /** Where a table holds its member with this number; 0 if it has none. */
    private static int place(ByteBuffer bytes, int table, int number) {
        int layout = table - bytes.getInt(table);
        int offset = 4 + 2 * number < bytes.getShort(layout) ? bytes.getShort(layout + 4 + 2 * number) : 0;
        return offset == 0 ? 0 : table + offset;
    }

    private static int member(ByteBuffer bytes, int table, int number) {
        int place = place(bytes, table, number);
        return place == 0 ? 0 : follow(bytes, place);
    }

    private static int follow(ByteBuffer bytes, int pointer) {
        return pointer + bytes.getInt(pointer);
    }

    private static String text(ByteBuffer bytes, int at) {
        return StandardCharsets.UTF_8
                .decode(bytes.slice(at + Integer.BYTES, bytes.getInt(at)))
                .toString();
    }

    /** A zone that Java does not know leaves the column in UTC, of which a note tells. */
    private void addZone(String column, String zone) {
        String id = zone.replaceFirst("^dateutil/(/usr/share/zoneinfo/)?", "");
        if (ZoneId.getAvailableZoneIds().contains(id) || id.matches("[-+](0\\d|1[0-7]):[0-5]\\d")) {
            zones.put(column, ZoneId.of(id));
        }
    }

    /**
     * How to write the periods of a column, which pandas counts from the one that holds 1 January 1970; null for a frequency
     * that is not read. A year or a quarter of accounts is written as its last day, and a week as its first.
     */
    static @Nullable LongFunction<String> periods(String frequency) {
        String[] parts = frequency.split("-", 2);
        int end = parts.length == 1 ? 12 : 1 + "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC".indexOf(parts[1]) / 3;
        int weekday = parts.length == 1 ? 6 : "MONTUEWEDTHUFRISATSUN".indexOf(parts[1]) / 3;
        YearMonth epoch = YearMonth.of(1969, end);
        return switch (parts[0]) {
            case "Y", "A" ->
                year -> end == 12
                        ? "" + (1970 + year)
                        : epoch.plusYears(year + 1).atEndOfMonth().toString();
            case "Q" ->
                quarter -> end == 12
                        ? (1970 + Math.floorDiv(quarter, 4)) + "Q" + (1 + Math.floorMod(quarter, 4))
                        : epoch.plusMonths(3 * quarter + 3).atEndOfMonth().toString();
            case "M" -> month -> YearMonth.of(1970, 1).plusMonths(month).toString();
            case "W" ->
                week -> LocalDate.ofEpochDay(7 * week - 10 + (weekday + 1) % 7).toString();
            case "D" -> day -> LocalDate.ofEpochDay(day).toString();
            default -> null;
        };
    }
}
