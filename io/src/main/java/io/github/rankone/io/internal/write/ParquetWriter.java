package io.github.rankone.io.internal.write;

import io.airlift.compress.snappy.SnappyCompressor;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TMemoryBuffer;

/** Writes Parquet in its plainest form: optional fields, one page to a chunk, a dictionary for texts, and Snappy. */
final class ParquetWriter {
    private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

    private final List<String> names;
    private final List<LabelType> labelTypes;
    private final OutputStream out;
    private final SnappyCompressor snappy = new SnappyCompressor();
    private final List<SchemaElement> schema = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private long position;

    /** How many bytes the pages so far would take without compression. */
    private long expanded;

    /** The types are those of the first columns. */
    ParquetWriter(List<String> names, List<LabelType> labelTypes, OutputStream out) throws IOException {
        this.names = distinct(names);
        this.labelTypes = labelTypes;
        this.out = out;
        write(MAGIC, MAGIC.length);
    }

    /** Spark takes names that differ only in case for one. The earlier gives way, so that the value and the status keep theirs. */
    private static List<String> distinct(List<String> wanted) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        String[] names = wanted.toArray(String[]::new);
        for (int at = names.length - 1; at >= 0; at--) {
            while (!taken.add(names[at])) {
                names[at] += "_";
            }
        }
        return List.of(names);
    }

    /** Adds a row group. Parquet has no complex numbers, so those are texts such as 1.5-2i. */
    void add(List<TypedColumn> columns) throws IOException {
        int rows = columns.get(0).rows();
        long before = expanded;
        schema.clear();
        schema.add(new SchemaElement("rankone").setNum_children(columns.size()));
        List<ColumnChunk> chunks = new ArrayList<>();
        for (int at = 0; at < columns.size(); at++) {
            SchemaElement field = new SchemaElement(names.get(at)).setRepetition_type(FieldRepetitionType.OPTIONAL);
            Chunk chunk = chunk(columns.get(at), at < labelTypes.size() ? labelTypes.get(at) : LabelType.TEXT, field);
            schema.add(field);
            if (rows > 0) {
                chunks.add(write(chunk, field, rows));
            }
        }
        if (rows > 0) {
            groups.add(new RowGroup(chunks, expanded - before, rows));
        }
    }

    /** Which rows have a value, and its word of so many bits. With a dictionary, that is its place there. */
    private record Chunk(
            IntPredicate defined,
            IntToLongFunction word,
            int bits,
            @Nullable List<String> dictionary) {}

    /** Also gives the field its type. */
    private static Chunk chunk(TypedColumn column, LabelType type, SchemaElement field) {
        if (column instanceof TypedColumn.Words flags) {
            field.setType(Type.BOOLEAN);
            return new Chunk(row -> true, row -> flags.words()[row], 1, null);
        }
        if (column instanceof TypedColumn.Numbers numbers && numbers.imaginary() == null) {
            field.setType(Type.DOUBLE);
            return new Chunk(
                    row -> !Double.isNaN(numbers.real()[row]),
                    row -> Double.doubleToLongBits(numbers.real()[row]),
                    Long.SIZE,
                    null);
        }
        TypedColumn.Texts texts = column.asTexts();
        int[] codes = texts.codes();
        IntPredicate defined = row -> !texts.text(row).isEmpty();
        switch (type) {
            case WHOLE -> field.setType(Type.INT64);
            case REAL -> field.setType(Type.DOUBLE);
            case DATE ->
                field.setType(Type.INT32)
                        .setConverted_type(ConvertedType.DATE)
                        .setLogicalType(LogicalType.DATE(new DateType()));
            case TEXT ->
                field.setType(Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType()));
        }
        if (type == LabelType.TEXT) {
            return new Chunk(
                    defined,
                    row -> codes[row],
                    texts.labels().size() > 1 << 16 ? 24 : texts.labels().size() > 1 << 8 ? 16 : 8,
                    texts.labels());
        }
        long[] words = texts.labels().stream().mapToLong(type::word).toArray();
        return new Chunk(defined, row -> words[codes[row]], type == LabelType.DATE ? Integer.SIZE : Long.SIZE, null);
    }

    private ColumnChunk write(Chunk chunk, SchemaElement field, int rows) throws IOException {
        long start = position;
        long before = expanded;
        List<String> dictionary = chunk.dictionary == null || chunk.dictionary.isEmpty() ? null : chunk.dictionary;
        if (dictionary != null) {
            List<byte[]> texts = dictionary.stream()
                    .map(text -> text.getBytes(StandardCharsets.UTF_8))
                    .toList();
            ByteBuffer page = buffer(
                    texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
            texts.forEach(text -> page.putInt(text.length).put(text));
            write(
                    new PageHeader()
                            .setType(PageType.DICTIONARY_PAGE)
                            .setDictionary_page_header(new DictionaryPageHeader(texts.size(), Encoding.PLAIN)),
                    page);
        }
        long data = position;
        Encoding encoding = dictionary == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
        write(
                new PageHeader()
                        .setType(PageType.DATA_PAGE)
                        .setData_page_header(new DataPageHeader(rows, encoding, Encoding.RLE, Encoding.RLE)),
                dataPage(chunk, dictionary != null, rows));
        ColumnMetaData place = new ColumnMetaData(
                field.getType(),
                Stream.of(Encoding.PLAIN, Encoding.RLE, encoding).distinct().toList(),
                List.of(field.getName()),
                CompressionCodec.SNAPPY,
                rows,
                expanded - before,
                position - start,
                data);
        return new ColumnChunk(0).setMeta_data(dictionary == null ? place : place.setDictionary_page_offset(start));
    }

    /** The levels, a bit for each row, and then the values. Places in a dictionary have whole bytes, and leave the rest to Snappy; fastparquet misreads those of four. */
    private static ByteBuffer dataPage(Chunk chunk, boolean placed, int rows) {
        ByteBuffer page = buffer(64 + 9 * rows);
        page.putInt(0);
        beginPackedRun(page, rows);
        pack(page, rows, row -> chunk.defined.test(row) ? 1 : 0, 1);
        page.putInt(0, page.position() - Integer.BYTES);
        int[] defined = IntStream.range(0, rows).filter(chunk.defined).toArray();
        if (placed) {
            beginPackedRun(page.put((byte) chunk.bits), defined.length);
        }
        // A packed run has whole groups of eight.
        pack(
                page,
                placed ? (defined.length + 7) / 8 * 8 : defined.length,
                at -> at < defined.length ? chunk.word.applyAsLong(defined[at]) : 0,
                chunk.bits);
        return page;
    }

    private static void beginPackedRun(ByteBuffer page, int count) {
        int header = (count + 7) / 8 * 2 + 1;
        for (; header >= 0x80; header >>>= 7) {
            page.put((byte) (header | 0x80));
        }
        page.put((byte) header);
    }

    private static void pack(ByteBuffer page, int count, IntToLongFunction word, int bits) {
        int pending = 0;
        for (int at = 0; at < count; at++) {
            long next = word.applyAsLong(at);
            switch (bits) {
                case Long.SIZE -> page.putLong(next);
                case Integer.SIZE -> page.putInt((int) next);
                case 24 -> page.putShort((short) next).put((byte) (next >> 16));
                case Short.SIZE -> page.putShort((short) next);
                case Byte.SIZE -> page.put((byte) next);
                default -> {
                    pending |= (int) next << (at % 8);
                    if (at % 8 == 7 || at == count - 1) {
                        page.put((byte) pending);
                        pending = 0;
                    }
                }
            }
        }
    }

    private static ByteBuffer buffer(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void write(PageHeader header, ByteBuffer page) throws IOException {
        byte[] packed = new byte[snappy.maxCompressedLength(page.position())];
        int size = snappy.compress(page.array(), page.arrayOffset(), page.position(), packed, 0, packed.length);
        CRC32 sum = new CRC32();
        sum.update(packed, 0, size);
        expanded += (long) write(header.setUncompressed_page_size(page.position())
                        .setCompressed_page_size(size)
                        .setCrc((int) sum.getValue()))
                + page.position();
        write(packed, size);
    }

    /** Returns its length. */
    private int write(TBase<?, ?> structure) throws IOException {
        try (TMemoryBuffer bytes = new TMemoryBuffer(256)) {
            structure.write(new TCompactProtocol(bytes));
            write(bytes.getArray(), bytes.length());
            return bytes.length();
        } catch (TException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void write(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
        position += length;
    }

    /** Writes the footer, after at least one call of {@link #add}. */
    void finish() throws IOException {
        int length = write(new FileMetaData(
                        1,
                        schema,
                        groups.stream().mapToLong(RowGroup::getNum_rows).sum(),
                        groups)
                .setCreated_by("rankone version 1"));
        out.write(ByteBuffer.allocate(Integer.BYTES)
                .putInt(Integer.reverseBytes(length))
                .array());
        out.write(MAGIC);
        out.flush();
    }
}
