package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.io.internal.read.bytes.BinaryInput;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.TypedColumn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * What the values of a field mean. A value is a word, or else a text.
 *
 * @param meaning of the words; null for texts
 * @param word for a field of bytes that are words, what they say
 * @param text for a field of texts, what its bytes say
 * @param inUtc whether it holds instants without a stored zone, which are read in UTC
 */
record FieldType(
        TypedColumn.@Nullable Meaning meaning,
        @Nullable ToLongFunction<ByteBuffer> word,
        @Nullable Function<ByteBuffer, String> text,
        boolean isNumeric,
        boolean inUtc) {
    private static final long MILLIS = 1_000;
    private static final long MICROS = 1_000_000;
    private static final long NANOS = 1_000_000_000;
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
    private static final int DIGITS_IN_A_WORD = 18;

    /** Null for a list, a map or any other field that is not one label or one number to a row. */
    static @Nullable FieldType of(SchemaElement field, Annotations annotations) {
        if (!field.isSetType() || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
            return null;
        }
        String frequency = annotations.frequencies().get(field.getName());
        LongFunction<String> periods = frequency == null ? null : Annotations.periods(frequency);
        if (periods != null && field.getType() == Type.INT64) {
            return labels(periods, false);
        }
        ZoneId stored = annotations.zones().get(field.getName());
        LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        ConvertedType converted = field.getConverted_type();
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return logical.isSetDECIMAL()
                    ? decimal(
                            logical.getDECIMAL().getPrecision(),
                            logical.getDECIMAL().getScale())
                    : decimal(field.getPrecision(), field.getScale());
        }
        if (logical.isSetDATE() || converted == ConvertedType.DATE) {
            return labels(day -> LocalDate.ofEpochDay(day).toString(), false);
        }
        if (logical.isSetTIMESTAMP()
                || converted == ConvertedType.TIMESTAMP_MILLIS
                || converted == ConvertedType.TIMESTAMP_MICROS) {
            long perSecond = logical.isSetTIMESTAMP()
                    ? perSecond(logical.getTIMESTAMP().getUnit())
                    : converted == ConvertedType.TIMESTAMP_MILLIS ? MILLIS : MICROS;
            boolean instants =
                    !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
            return labels(ticks -> moment(ticks, perSecond, instants ? stored : null), instants && stored == null);
        }
        if (logical.isSetTIME() || converted == ConvertedType.TIME_MILLIS || converted == ConvertedType.TIME_MICROS) {
            long perSecond = logical.isSetTIME()
                    ? perSecond(logical.getTIME().getUnit())
                    : converted == ConvertedType.TIME_MILLIS ? MILLIS : MICROS;
            return labels(
                    ticks ->
                            DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(ticks * (NANOS / perSecond))),
                    false);
        }
        boolean unsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : converted != null && converted.name().startsWith("UINT");
        return switch (field.getType()) {
            case BOOLEAN -> new FieldType(TypedColumn.Meaning.FLAG, null, null, false, false);
            case INT32, INT64 ->
                numbers(
                        unsigned
                                ? unsigned(field.getType() == Type.INT32 ? 0xFFFFFFFFL : -1)
                                : TypedColumn.Meaning.WHOLE,
                        null);
            case FLOAT -> numbers(single(word -> Float.intBitsToFloat((int) word)), null);
            case DOUBLE -> numbers(TypedColumn.Meaning.DOUBLE, null);
            case INT96 ->
                new FieldType(
                        new TypedColumn.Meaning(ticks -> moment(ticks, MICROS, stored), null),
                        bytes -> bytes.getLong(0) / (NANOS / MICROS)
                                + (bytes.getInt(8) - JULIAN_DAY_OF_EPOCH) * 86_400 * MICROS,
                        null,
                        false,
                        stored == null);
            case BYTE_ARRAY -> texts(FieldType::utf8, false);
            case FIXED_LEN_BYTE_ARRAY ->
                logical.isSetFLOAT16()
                        ? numbers(single(word -> BinaryInput.half((short) word)), bytes -> bytes.getShort(0))
                        : logical.isSetUUID()
                                ? texts(
                                        bytes -> new UUID(
                                                        Long.reverseBytes(bytes.getLong(0)),
                                                        Long.reverseBytes(bytes.getLong(8)))
                                                .toString(),
                                        false)
                                : converted == ConvertedType.INTERVAL ? null : texts(FieldType::utf8, false);
        };
    }

    private static FieldType numbers(TypedColumn.Meaning meaning, @Nullable ToLongFunction<ByteBuffer> word) {
        return new FieldType(meaning, word, null, true, false);
    }

    private static FieldType labels(LongFunction<String> text, boolean inUtc) {
        LongFunction<String> checked = word -> {
            try {
                return text.apply(word);
            } catch (DateTimeException beyond) {
                throw Fault.BAD_FILE.refusal("a date or a time is out of its range: " + beyond.getMessage(), beyond);
            }
        };
        return new FieldType(new TypedColumn.Meaning(checked, null), null, null, false, inUtc);
    }

    private static FieldType texts(Function<ByteBuffer, String> text, boolean numeric) {
        return new FieldType(null, null, text, numeric, false);
    }

    /** A label keeps the decimals of its type, as 0.50 does in a file of text. */
    private static FieldType decimal(int precision, int scale) {
        if (scale < 0 || scale > precision || precision > 1000) {
            throw new IllegalArgumentException("a decimal has no valid scale");
        }
        if (precision > DIGITS_IN_A_WORD) {
            return texts(bytes -> new BigDecimal(new BigInteger(array(bytes)), scale).toPlainString(), true);
        }
        double unit = Math.pow(10, scale);
        // Both numbers are exact as doubles, so their quotient is rounded once.
        return numbers(
                new TypedColumn.Meaning(
                        word -> BigDecimal.valueOf(word, scale).toPlainString(),
                        word -> Math.abs(word) < 1L << 53
                                ? (double) word / unit
                                : Double.parseDouble(word + "e-" + scale)),
                bytes -> new BigInteger(array(bytes)).longValueExact());
    }

    private static TypedColumn.Meaning unsigned(long mask) {
        return new TypedColumn.Meaning(
                word -> Long.toUnsignedString(word & mask),
                word -> (double) (word & mask) + ((word & mask) < 0 ? 0x1p64 : 0));
    }

    /** As a label, a float has the digits that tell it from other floats. */
    private static TypedColumn.Meaning single(LongToDoubleFunction number) {
        return new TypedColumn.Meaning(
                word -> TypedColumn.Meaning.spell(
                        Double.parseDouble(Float.toString((float) number.applyAsDouble(word)))),
                number);
    }

    private static long perSecond(TimeUnit unit) {
        return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
    }

    /** Midnight is the date alone, as in a workbook. The hour that comes again when the clocks go back has its offset. */
    private static String moment(long ticks, long perSecond, @Nullable ZoneId zone) {
        ZonedDateTime moment = Instant.ofEpochSecond(
                        Math.floorDiv(ticks, perSecond), Math.floorMod(ticks, perSecond) * (NANOS / perSecond))
                .atZone(zone == null ? ZoneOffset.UTC : zone);
        String offset = moment.equals(moment.withEarlierOffsetAtOverlap())
                ? ""
                : moment.getOffset().toString();
        return moment.toLocalDate()
                + (moment.toLocalTime().equals(LocalTime.MIDNIGHT) && offset.isEmpty()
                        ? ""
                        : " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment) + offset);
    }

    private static byte[] array(ByteBuffer bytes) {
        byte[] array = new byte[bytes.remaining()];
        bytes.get(bytes.position(), array);
        return array;
    }

    /** Bytes that are no text are spelt in hexadecimal, so that they stay apart. */
    private static String utf8(ByteBuffer bytes) {
        String text = new String(
                bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining(), StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), array(bytes))
                ? text
                : "0x" + HexFormat.of().formatHex(array(bytes));
    }
}
