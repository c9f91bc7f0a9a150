package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file, or a folder of them, as one table. A column is decoded when it is first asked for. */
public final class ParquetTable implements TypedTable {
    private final List<ParquetFile> files = new ArrayList<>();
    private final Parts parts;
    private final ReadContext reading;
    private final int rows;

    /** The folders' keys and a frame's index come first, so that the value stays last. */
    private final List<String> names = new ArrayList<>();

    /** Each column's field in the files, or −1 for a key. */
    private final IntList fields = new IntList();

    private final List<@Nullable FieldType> types = new ArrayList<>();
    private final Map<Integer, TypedColumn> decoded = new HashMap<>();

    private ParquetTable(Parts parts, ReadContext reading) throws IOException {
        this.parts = parts;
        this.reading = reading;
        for (Path path : parts.files()) {
            reading.job().checkpoint();
            files.add(guarded(path, "its description", () -> new ParquetFile(path)));
        }
        ParquetFile first = files.get(0);
        for (ParquetFile file : files) {
            if (!file.fields().equals(first.fields())
                    || !parts.keys(file.path())
                            .keySet()
                            .equals(parts.keys(first.path()).keySet())) {
                throw new InputException(nameOf(file.path()) + " has other columns than " + nameOf(first.path()));
            }
        }
        rows = guarded(first.path(), "its description", this::arrange);
    }

    public static ParquetTable ofFile(Path file, ReadContext reading) throws IOException {
        return new ParquetTable(new Parts(file, List.of(file)), reading);
    }

    public static ParquetTable ofFolder(Path folder, ReadContext reading) throws IOException {
        Parts parts = Parts.of(folder);
        if (parts.files().isEmpty()) {
            throw new IOException("it is a folder without Parquet files");
        }
        return new ParquetTable(parts, reading);
    }

    /** Lists the columns, and returns the number of rows. */
    private int arrange() throws IOException {
        ParquetFile first = files.get(0);
        List<String> own = first.fields().stream().map(SchemaElement::getName).toList();
        List<String> index = first.indexFields();
        parts.keys(first.path()).keySet().stream()
                .filter(key -> !own.contains(key))
                .forEach(key -> add(key, -1, null));
        IntStream.range(0, own.size())
                .boxed()
                .sorted(Comparator.comparing(field -> !index.contains(own.get(field))))
                .forEach(field -> add(
                        own.get(field).matches("__index_level_\\d+__") ? "" : own.get(field),
                        field,
                        FieldType.of(first.fields().get(field))));
        long total = files.stream().mapToLong(ParquetFile::rows).sum();
        if (total > Entries.MAX_COUNT) {
            throw new LimitException("a tensor holds at most " + Entries.MAX_COUNT + " entries");
        }
        Job.requireHeap(40.0 * (double) total, "reading the entries");
        return (int) total;
    }

    private void add(String name, int field, @Nullable FieldType type) {
        names.add(name);
        fields.add(field);
        types.add(type);
    }

    private String nameOf(Path file) {
        return file.equals(parts.folder())
                ? "the file"
                : parts.folder().relativize(file).toString();
    }

    private interface Step<T> {
        T take() throws IOException;
    }

    /** The decoders check no bounds of their own, so whatever they trip over is a fault of the file. */
    private <T> T guarded(Path file, String place, Step<T> step) {
        try {
            return step.take();
        } catch (InputException | LimitException known) {
            throw known;
        } catch (EOFException cut) {
            throw new InputException(nameOf(file) + " is truncated, or is not Parquet", cut);
        } catch (FileSystemException denied) {
            throw Messages.failure("cannot read " + nameOf(file), denied);
        } catch (IOException | RuntimeException corrupt) {
            throw new InputException(nameOf(file) + " is corrupt in " + place, corrupt);
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public boolean isNumeric(int position) {
        FieldType type = types.get(position);
        return type != null && type.isNumeric();
    }

    @Override
    public boolean isReadable(int position) {
        return fields.get(position) < 0 || types.get(position) != null;
    }

    @Override
    public TypedColumn column(int position) {
        return decoded.computeIfAbsent(
                position, unread -> fields.get(position) < 0 ? key(names.get(position)) : decode(position));
    }

    private TypedColumn key(String name) {
        int[] codes = new int[rows];
        List<String> labels = new ArrayList<>();
        int from = 0;
        for (ParquetFile file : files) {
            Arrays.fill(codes, from, from + (int) file.rows(), labels.size());
            from += (int) file.rows();
            labels.add(Objects.requireNonNull(parts.keys(file.path()).get(name)));
        }
        return new TypedColumn.Texts(codes, labels, false);
    }

    private TypedColumn decode(int position) {
        FieldType type = types.get(position);
        if (type == null) {
            throw TypedTable.unreadable(names.get(position));
        }
        String place = "the column " + Messages.quote(names.get(position));
        ColumnDecoder decoder =
                new ColumnDecoder(files.get(0).fields().get(fields.get(position)), type, rows, reading.job());
        for (ParquetFile file : files) {
            guarded(file.path(), place, () -> {
                file.decode(fields.get(position), decoder);
                return file;
            });
        }
        if (files.get(0).fields().get(fields.get(position)).getType() == Type.FLOAT) {
            NumberType.FLOAT32.notePrecision(reading);
        }
        if (type.inUtc()) {
            reading.note("the times of " + place
                    + " are read in UTC; if another zone would put them on other days, write them as dates");
        }
        return decoder.column();
    }
}
