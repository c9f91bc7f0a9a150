package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.LimitException;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** One file's footer, and the way to its columns. A malformed file raises some runtime exception. */
final class ParquetFile {
    private static final int TAIL_BYTES = 8;

    private final Path path;
    private final FileMetaData footer;
    private final List<SchemaElement> fields = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final Annotations annotations;

    /** For each field, the place of its first chunk in a row group. A nested field has several. */
    private final IntList firstLeaves = new IntList();

    ParquetFile(Path path) throws IOException {
        this.path = path;
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer tail = read(file, file.size() - TAIL_BYTES, TAIL_BYTES);
            String magic = StandardCharsets.ISO_8859_1.decode(tail.slice(4, 4)).toString();
            if (magic.equals("PARE")) {
                throw encrypted();
            }
            if (!magic.equals("PAR1")) {
                throw new EOFException();
            }
            int length = tail.getInt();
            footer = Thrift.read(new FileMetaData(), read(file, file.size() - TAIL_BYTES - length, length));
        }
        annotations = Annotations.of(metadata("ARROW:schema"), metadata("pandas"));
        List<SchemaElement> schema = footer.getSchema();
        for (int at = 1, leaves = 0; at < schema.size(); ) {
            // A logical type of a later Parquet reads as an empty one, and leaves the physical type to go by.
            if (schema.get(at).isSetLogicalType()
                    && !schema.get(at).getLogicalType().isSet()) {
                schema.get(at).unsetLogicalType();
            }
            places.put(schema.get(at).getName(), fields.size());
            fields.add(schema.get(at));
            firstLeaves.add(leaves);
            // The schema lists its tree depth first.
            for (long open = 1; open > 0; at++) {
                open += schema.get(at).getNum_children() - 1;
                leaves += schema.get(at).isSetType() ? 1 : 0;
            }
        }
    }

    private static InputException encrypted() {
        return Fault.BAD_FILE.refusal("the file is encrypted; write it again without a key");
    }

    private static ByteBuffer read(FileChannel file, long from, long length) throws IOException {
        if (from < 0 || length < 0 || length > file.size() - from) {
            throw new EOFException();
        }
        if (length > Integer.MAX_VALUE - 8) {
            throw new LimitException("a column has over 2 GB in one row group; write the file with smaller groups");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, from + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    Path path() {
        return path;
    }

    List<SchemaElement> fields() {
        return fields;
    }

    long rows() {
        return footer.getRow_groups().stream()
                .mapToLong(group -> Objects.checkIndex(group.getNum_rows(), 1L << 40))
                .sum();
    }

    FrameIndex index() throws IOException {
        return FrameIndex.of(metadata("pandas"));
    }

    private String metadata(String key) {
        List<KeyValue> pairs = footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
        return pairs.stream()
                .filter(pair -> pair.getKey().equals(key) && pair.isSetValue())
                .map(KeyValue::getValue)
                .findFirst()
                .orElse("");
    }

    /** The place of the field with this name, or −1. */
    int find(String name) {
        return places.getOrDefault(name, -1);
    }

    /** Null for a field that is not one label or one number to a row. */
    @Nullable
    FieldType typeOf(SchemaElement field) {
        return FieldType.of(field, annotations);
    }

    /** Whether the other file has a field in this one's very type, but for whether it may have nulls. */
    boolean agrees(ParquetFile other, String name) {
        UnaryOperator<SchemaElement> bare = field -> field.deepCopy()
                .setField_id(0)
                .setRepetition_type(
                        field.getRepetition_type() == FieldRepetitionType.REPEATED
                                ? null
                                : FieldRepetitionType.OPTIONAL);
        return bare.apply(fields.get(find(name))).equals(bare.apply(other.fields.get(other.find(name))))
                && Objects.equals(
                        annotations.frequencies().get(name),
                        other.annotations.frequencies().get(name));
    }

    /** Reads the bytes of this field and of no other. */
    void decode(int field, ColumnDecoder decoder) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            for (RowGroup group : footer.getRow_groups()) {
                ColumnChunk chunk = group.getColumns().get(firstLeaves.get(field));
                if (chunk.isSetCrypto_metadata()) {
                    throw encrypted();
                }
                if (chunk.isSetFile_path()) {
                    throw Fault.BAD_FILE.refusal("the file only describes others; name their folder");
                }
                ColumnMetaData place = chunk.getMeta_data();
                long dictionary = place.getDictionary_page_offset();
                long from = dictionary > 0 && dictionary < place.getData_page_offset()
                        ? dictionary
                        : place.getData_page_offset();
                decoder.add(
                        fields.get(field).getRepetition_type() == FieldRepetitionType.OPTIONAL,
                        place,
                        read(file, from, place.getTotal_compressed_size()),
                        (int) group.getNum_rows());
            }
        }
    }
}
