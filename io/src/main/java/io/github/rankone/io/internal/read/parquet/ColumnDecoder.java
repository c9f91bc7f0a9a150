package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** Decodes the chunks of one field into one column. Every value becomes a word; that of a text is its place among the labels. */
final class ColumnDecoder {
    private final SchemaElement field;
    private final FieldType type;
    private final Job job;
    private final long[] words;
    private final BitSet missing = new BitSet();
    private final Map<String, Integer> labels = new LinkedHashMap<>();
    private long[] dictionary = new long[0];
    private int filled;
    private boolean optional;

    ColumnDecoder(SchemaElement field, FieldType type, int rows, Job job) {
        this.field = field;
        this.type = type;
        this.job = job;
        words = new long[rows];
    }

    /** Takes the pages of a chunk of so many rows. A malformed one raises some runtime exception. */
    void add(boolean mayHaveNulls, ColumnMetaData chunk, ByteBuffer pages, int rows) throws IOException {
        optional = mayHaveNulls;
        dictionary = new long[0];
        for (int end = filled + rows; filled < end; ) {
            job.checkpoint();
            PageHeader header = Thrift.read(new PageHeader(), pages);
            ByteBuffer page = Encodings.take(pages, header.getCompressed_page_size());
            if (header.isSetCrc()) {
                CRC32 sum = new CRC32();
                sum.update(page.duplicate());
                if ((int) sum.getValue() != header.getCrc()) {
                    throw new IllegalArgumentException("a page fails its checksum");
                }
            }
            if (header.isSetData_page_header_v2()) {
                addSecondVersion(header, chunk.getCodec(), page, end);
            } else if (header.isSetData_page_header()) {
                ByteBuffer data = Codecs.expand(chunk.getCodec(), page, header.getUncompressed_page_size());
                if (optional && header.getData_page_header().getDefinition_level_encoding() != Encoding.RLE) {
                    throw unsupported(header.getData_page_header().getDefinition_level_encoding());
                }
                place(
                        optional ? Encodings.take(data, data.getInt()) : null,
                        header.getData_page_header().getEncoding(),
                        data,
                        header.getData_page_header().getNum_values(),
                        end);
            } else if (header.isSetDictionary_page_header()) {
                ByteBuffer data = Codecs.expand(chunk.getCodec(), page, header.getUncompressed_page_size());
                dictionary = plain(
                        data,
                        Objects.checkIndex(
                                header.getDictionary_page_header().getNum_values(), 8 + data.remaining() * 8));
            }
        }
    }

    /** Its levels come first, and are not compressed. */
    private void addSecondVersion(PageHeader header, CompressionCodec codec, ByteBuffer page, int end)
            throws IOException {
        DataPageHeaderV2 details = header.getData_page_header_v2();
        page.position(details.getRepetition_levels_byte_length());
        ByteBuffer levels = Encodings.take(page, details.getDefinition_levels_byte_length());
        ByteBuffer data = Codecs.expand(
                details.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
                page,
                header.getUncompressed_page_size() - page.position());
        place(optional ? levels : null, details.getEncoding(), data, details.getNum_values(), end);
    }

    /** A page stores only the values of the rows whose level is 1. */
    private void place(@Nullable ByteBuffer levels, Encoding encoding, ByteBuffer data, int rows, int end) {
        Objects.checkFromIndexSize(filled, rows, end);
        long[] defined = levels == null ? null : Encodings.hybrid(levels, 1, rows);
        int count = defined == null ? rows : (int) Arrays.stream(defined).sum();
        long[] values = count == 0 ? new long[0] : values(encoding, data, Objects.checkIndex(count, rows + 1));
        for (int row = 0, next = 0; row < rows; row++) {
            if (defined == null || defined[row] == 1) {
                words[filled + row] = values[next++];
            } else {
                missing.set(filled + row);
            }
        }
        filled += rows;
    }

    private long[] values(Encoding encoding, ByteBuffer data, int count) {
        return switch (encoding) {
            case PLAIN -> plain(data, count);
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
                long[] places = Encodings.hybrid(data, data.get(), count);
                for (int at = 0; at < count; at++) {
                    places[at] = dictionary[(int) places[at]];
                }
                yield places;
            }
            case RLE -> Encodings.hybrid(Encodings.take(data, data.getInt()), 1, count);
            // Differences of 32 bits wrap around.
            case DELTA_BINARY_PACKED ->
                Arrays.stream(Encodings.deltas(data, count))
                        .map(word -> size() == Integer.BYTES ? (int) word : word)
                        .toArray();
            case DELTA_LENGTH_BYTE_ARRAY ->
                Encodings.lengthsFirst(data, count).stream()
                        .mapToLong(this::word)
                        .toArray();
            case DELTA_BYTE_ARRAY ->
                Encodings.prefixed(data, count).stream().mapToLong(this::word).toArray();
            case BYTE_STREAM_SPLIT -> plain(Encodings.joinStreams(data, size(), count), count);
            default -> throw unsupported(encoding);
        };
    }

    private InputException unsupported(Encoding encoding) {
        return Fault.BAD_FILE.refusal("the column " + Messages.quote(field.getName()) + " has the encoding " + encoding
                + ", which is not read; write the file again with the default ones");
    }

    /** The bytes of a value, if all have as many. */
    private int size() {
        return switch (field.getType()) {
            case INT32, FLOAT -> 4;
            case INT64, DOUBLE -> 8;
            case INT96 -> 12;
            default -> field.getType_length();
        };
    }

    private long[] plain(ByteBuffer data, int count) {
        long[] values = new long[count];
        switch (field.getType()) {
            case BOOLEAN -> Encodings.unpack(data, 1, values, 0, count);
            case INT32, FLOAT -> Arrays.setAll(values, at -> data.getInt());
            case INT64, DOUBLE -> data.asLongBuffer().get(values);
            case BYTE_ARRAY -> Arrays.setAll(values, at -> word(Encodings.take(data, data.getInt())));
            case INT96, FIXED_LEN_BYTE_ARRAY -> Arrays.setAll(values, at -> word(Encodings.take(data, size())));
        }
        return values;
    }

    private long word(ByteBuffer bytes) {
        return type.text() == null
                ? Objects.requireNonNull(type.word()).applyAsLong(bytes)
                : labels.computeIfAbsent(type.text().apply(bytes), unseen -> labels.size());
    }

    TypedColumn column() {
        if (type.meaning() != null) {

            return new TypedColumn.Words(words, missing, type.meaning());
        }
        int[] codes = new int[words.length];
        Arrays.setAll(codes, row -> (int) words[row]);
        missing.stream().forEach(row -> codes[row] = -1);
        return new TypedColumn.Texts(codes, List.copyOf(labels.keySet()), false);
    }
}
