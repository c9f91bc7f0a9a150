package io.github.rankone.io.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value in a JSON document. It knows its key, so that a wrong or absent one is reported by name. */
public final class JsonInput {
    private final String key;
    private final @Nullable Object value;

    private JsonInput(String key, @Nullable Object value) {
        this.key = key;
        this.value = value;
    }

    public static JsonInput parse(InputStream in) throws IOException {
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxNestingDepth(16)
                .maxStringLength(Integer.MAX_VALUE)
                .maxNumberLength(1_000_000)
                .build();
        try (JsonParser parser =
                JsonFactory.builder().streamReadConstraints(limits).build().createParser(in)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw Fault.BAD_RESULT_FILE.refusal("it is not a result file; save one with -o RESULT");
            }
            return new JsonInput("", read(parser));
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 0
                    : malformed.getLocation().getLineNr();
            throw Fault.BAD_RESULT_FILE.refusal(
                    line, "it is not JSON, or is cut short; save a result file with -o RESULT");
        }
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> members = new LinkedHashMap<>(8);
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    parser.nextToken();
                    members.put(name, read(parser));
                }
                return members;
            }
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>(4);
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser));
                }
                return items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                return parser.getNumberValue();
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return parser.getBooleanValue();
            }
            default -> {
                return parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText();
            }
        }
    }

    /** Null and absent are alike. */
    public boolean exists() {
        return value != null;
    }

    boolean has(String member) {
        return members().containsKey(member);
    }

    public JsonInput get(String member) {
        return new JsonInput(
                key.isEmpty() ? member : key + "." + member, members().get(member));
    }

    public List<String> keys() {
        return members().keySet().stream().map(String::valueOf).toList();
    }

    private Map<?, ?> members() {
        return as(Map.class, "an object");
    }

    /** No items if it is absent. */
    public <T> List<T> map(Function<JsonInput, T> convert) {
        List<T> items = new ArrayList<>();
        for (Object item : value == null ? List.of() : as(List.class, "a list")) {
            items.add(convert.apply(new JsonInput(key, item)));
        }
        return items;
    }

    /** The first place at which another value differs, by more than a relative tolerance if it is a number; null if none does. Keys that only the other has are passed over. */
    public @Nullable String difference(JsonInput other, double tolerance) {
        if (value instanceof Map && other.value instanceof Map) {
            return keys().stream()
                    .map(member -> get(member).difference(other.get(member), tolerance))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        if (value instanceof List<?> mine && other.value instanceof List<?> theirs && mine.size() == theirs.size()) {
            return IntStream.range(0, mine.size())
                    .mapToObj(at -> new JsonInput(key + "[" + at + "]", mine.get(at))
                            .difference(new JsonInput("", theirs.get(at)), tolerance))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        if (value instanceof Number mine && other.value instanceof Number theirs) {
            return Math.abs(mine.doubleValue() - theirs.doubleValue()) <= tolerance * Math.abs(theirs.doubleValue())
                    ? null
                    : key;
        }
        return Objects.equals(value, other.value) ? null : key;
    }

    boolean isText() {
        return value instanceof String;
    }

    public String text() {
        return as(String.class, "text");
    }

    /** Text, or a whole number as text. */
    String label() {
        return isText() ? text() : whole().toString();
    }

    boolean flag() {
        return as(Boolean.class, "true or false");
    }

    double number() {
        double number = as(Number.class, "a number").doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong("a number within the range of doubles");
        }
        return number;
    }

    public double numberOrNaN() {
        return exists() ? number() : Double.NaN;
    }

    /** Part 0 or 1 of a real number or of [re, im]. */
    double part(int part) {
        if (!(value instanceof List<?> pair)) {
            return part == 0 ? number() : 0;
        }
        if (pair.size() != 2) {
            throw wrong("[re, im]");
        }
        return new JsonInput(key, pair.get(part)).number();
    }

    BigInteger whole() {
        if (!(value instanceof Number number) || number.doubleValue() != Math.rint(number.doubleValue())) {
            throw wrong("a whole number");
        }
        return number instanceof BigInteger big ? big : BigInteger.valueOf(number.longValue());
    }

    /** A whole number from 0 up to the bound, exclusive. */
    int below(int bound) {
        if (whole().signum() < 0 || whole().compareTo(BigInteger.valueOf(bound)) >= 0) {
            throw wrong("between 0 and " + (bound - 1));
        }
        return whole().intValue();
    }

    public int count() {
        return below(Integer.MAX_VALUE);
    }

    int[] allBelow(int bound) {
        return map(item -> item.below(bound)).stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    double[] numbers(int length, int part) {
        List<Double> numbers = map(item -> item.part(part));
        if (numbers.size() != length) {
            throw wrong("lists of the right length");
        }
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(text())) {
                return constant;
            }
        }
        throw wrong("one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT));
    }

    private <T> T as(Class<T> type, String description) {
        if (!type.isInstance(value)) {
            throw wrong(description);
        }
        return type.cast(value);
    }

    public InputException wrong(String expected) {
        return Fault.BAD_RESULT_FILE.refusal("it is not a whole result file: \"" + key + "\" must be " + expected);
    }
}
