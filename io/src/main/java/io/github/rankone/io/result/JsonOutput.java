package io.github.rankone.io.result;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.github.rankone.io.write.NumberText;
import java.io.IOException;
import java.io.Writer;
import java.util.AbstractList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints maps, lists, arrays, numbers and text as JSON. The outer levels get a line for each item, for people and diffs. */
final class JsonOutput {
    private final Writer out;

    JsonOutput(Writer out) {
        this.out = out;
    }

    /** An ordered map from keys and values in turn. */
    static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
        }
        return map;
    }

    /** A list whose items are made as they are printed. */
    static List<@Nullable Object> lazy(int size, Item item) {
        return new AbstractList<@Nullable Object>() {
            @Override
            public @Nullable Object get(int position) {
                return item.at(position);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    interface Item {
        @Nullable
        Object at(int position);
    }

    void print(Map<String, @Nullable Object> document) throws IOException {
        print(document, "\n");
        out.write('\n');
        out.flush();
    }

    /** The margin begins a line at this level; it is empty once items share a line. A number that is not finite is null. */
    private void print(@Nullable Object value, String margin) throws IOException {
        if (value instanceof Double number) {
            out.write(Double.isFinite(number) ? NumberText.exact(number) : "null");
        } else if (value instanceof String text) {
            out.append('"').write(JsonStringEncoder.getInstance().quoteAsString(text));
            out.write('"');
        } else if (value instanceof double[] numbers) {
            print(lazy(numbers.length, position -> numbers[position]), "");
        } else if (value instanceof int[] numbers) {
            print(lazy(numbers.length, position -> numbers[position]), "");
        } else if (value instanceof Map.Entry<?, ?> member) {
            print(member.getKey(), "");
            out.write(": ");
            print(member.getValue(), margin);
        } else if (value instanceof Map<?, ?> map) {
            printItems('{', map.entrySet(), '}', margin, true);
        } else if (value instanceof List<?> list) {
            printItems('[', list, ']', !list.isEmpty() && isNested(list.get(0)) ? margin : "", false);
        } else {
            out.write(String.valueOf(value));
        }
    }

    private static boolean isNested(@Nullable Object item) {
        return item instanceof Map || item instanceof List || item instanceof double[];
    }

    private void printItems(char open, Collection<?> items, char close, String margin, boolean nests)
            throws IOException {
        String inner = margin.isEmpty() ? "" : margin + "  ";
        String separator = inner;
        out.write(open);
        for (Object item : items) {
            out.write(separator);
            separator = margin.isEmpty() ? ", " : "," + inner;
            print(item, nests ? inner : "");
        }
        out.append(items.isEmpty() ? "" : margin).write(close);
    }
}
