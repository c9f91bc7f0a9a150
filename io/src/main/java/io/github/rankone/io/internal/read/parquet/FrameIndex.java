package io.github.rankone.io.internal.read.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The index of a pandas frame, which only its metadata tell from the columns. It is some fields, which pandas writes last, or a range that it does not write at all.
 *
 * @param range the range's name, start, stop and step; empty if there is none
 */
record FrameIndex(List<String> fields, Map<String, String> range) {
    static FrameIndex of(String metadata) throws IOException {
        FrameIndex index = new FrameIndex(new ArrayList<>(), new HashMap<>());
        try (JsonParser json = new JsonFactory().createParser(metadata)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String[] path =
                        json.getParsingContext().pathAsPointer().toString().split("/", -1);
                if (token.isScalarValue()
                        && token != JsonToken.VALUE_NULL
                        && path.length > 2
                        && path[1].equals("index_columns")) {
                    if (path.length == 3) {
                        index.fields.add(json.getText());
                    } else {
                        index.range.put(path[3], json.getText());
                    }
                }
            }
        }
        return index;
    }

    /** The names that pandas and Dask give to an index that has none. */
    static boolean isUnnamed(String field) {
        return field.matches("__index_level_\\d+__|__null_dask_index__");
    }

    boolean has(String field) {
        return fields.contains(field) || isUnnamed(field);
    }

    /** Whether it is a range that says more than the places of the rows do. */
    boolean isRangeOfLabels() {
        return !range.isEmpty() && (range.containsKey("name") || number("start") != 0 || number("step") != 1);
    }

    /** A part of a frame keeps the whole frame's range, which does not say where the part lies. */
    long[] labels(long rows) {
        long start = number("start");
        long step = number("step");
        if (Math.floorDiv(start - number("stop"), step) != -rows) {
            throw Fault.BAD_FILE.refusal("the pandas index " + Messages.quote(range.getOrDefault("name", ""))
                    + " is not stored with the rows; write them with index=True");
        }
        return LongStream.range(0, rows).map(row -> start + row * step).toArray();
    }

    private long number(String key) {
        return Long.parseLong(range.getOrDefault(key, ""));
    }
}
