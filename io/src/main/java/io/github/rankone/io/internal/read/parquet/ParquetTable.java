package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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

    /** A frame's index and the folders' keys come first, so that the value stays last. */
    private final List<Column> columns = new ArrayList<>();

    private final List<String> names;

    /** Its reader is null if it is not readable. */
    private record Column(
            String name, boolean isNumeric, @Nullable Supplier<TypedColumn> reader) {}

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
            if (file.fields().size() != first.fields().size()
                    || !parts.keys(file.path())
                            .keySet()
                            .equals(parts.keys(first.path()).keySet())) {
                throw Fault.BAD_FILE.refusal(nameOf(file.path()) + " has other columns than " + nameOf(first.path()));
            }
        }
        rows = guarded(first.path(), "its description", this::arrange);
        names = columns.stream().map(Column::name).toList();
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
        FrameIndex index = first.index();
        if (index.isRangeOfLabels() && (files.size() == 1 || index.range().containsKey("name"))) {
            columns.add(new Column(index.range().getOrDefault("name", ""), true, this::range));
        }
        List<SchemaElement> levels = first.fields().stream()
                .filter(field -> index.has(field.getName()))
                .toList();
        for (SchemaElement level : levels) {
            add(
                    level,
                    !FrameIndex.isUnnamed(level.getName())
                            ? level.getName()
                            : levels.size() == 1 ? "" : "level_" + columns.size());
        }
        for (String key : parts.keys(first.path()).keySet()) {
            if (first.fields().stream().noneMatch(field -> field.getName().equals(key))) {
                // A key is a label, unless it is asked for as a covariate.
                boolean covariate = reading.options().covariates().stream()
                        .anyMatch(
                                name -> Covariate.of(name, key::equals).column().equals(key));
                columns.add(new Column(key, covariate, () -> key(key)));
            }
        }
        Set<String> seen = new HashSet<>();
        for (SchemaElement field : first.fields()) {
            if (!seen.add(field.getName())) {
                throw Fault.BAD_FILE.refusal(
                        "two columns are headed " + Messages.quote(field.getName()) + "; rename one");
            }
            if (!index.has(field.getName())) {
                add(field, field.getName());
            }
        }
        long total = files.stream().mapToLong(ParquetFile::rows).sum();
        if (total > Entries.MAX_COUNT) {
            throw new LimitException("a tensor holds at most " + Entries.MAX_COUNT + " entries");
        }
        Job.requireHeap(40.0 * (double) total, "reading the entries");
        return (int) total;
    }

    private void add(SchemaElement field, String name) {
        FieldType type = files.get(0).typeOf(field);
        columns.add(
                new Column(name, type != null && type.isNumeric(), type == null ? null : () -> decode(field, type)));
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
            throw Fault.BAD_FILE.refusal(nameOf(file) + " is truncated, or is not Parquet", cut);
        } catch (FileSystemException denied) {
            throw Messages.failure("cannot read " + nameOf(file), denied);
        } catch (IOException | RuntimeException corrupt) {
            throw Fault.BAD_FILE.refusal(nameOf(file) + " is corrupt in " + place, corrupt);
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
        return columns.get(position).isNumeric();
    }

    @Override
    public boolean isReadable(int position) {
        return columns.get(position).reader() != null;
    }

    @Override
    public TypedColumn column(int position) {
        Supplier<TypedColumn> reader = columns.get(position).reader();
        if (reader == null) {
            throw TypedTable.unreadable(names.get(position));
        }
        return decoded.computeIfAbsent(position, unread -> reader.get());
    }

    private TypedColumn range() {
        long[] labels = files.stream()
                .flatMapToLong(file -> Arrays.stream(guarded(
                        file.path(), "its description", () -> file.index().labels(file.rows()))))
                .toArray();
        return new TypedColumn.Words(labels, new BitSet(), TypedColumn.Meaning.WHOLE);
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

    /** Writers differ in how they mark the same kind of column. Then each part is read by its own type, and the texts are joined. */
    private TypedColumn decode(SchemaElement field, FieldType type) {
        String name = field.getName();
        if (files.stream()
                .allMatch(file -> file.find(name) >= 0 && (files.size() == 1 || file.agrees(files.get(0), name)))) {
            return decode(field, type, files);
        }
        TypedColumn.Texts.Builder texts = new TypedColumn.Texts.Builder();
        for (ParquetFile file : files) {
            SchemaElement own = file.find(name) < 0 ? null : file.fields().get(file.find(name));
            FieldType ownType = own == null
                    ? null
                    : guarded(file.path(), "its description", () -> Optional.ofNullable(file.typeOf(own)))
                            .orElse(null);
            if (own == null || ownType == null || ownType.isNumeric() != type.isNumeric()) {
                throw Fault.BAD_FILE.refusal(nameOf(file.path()) + " lacks the column " + Messages.quote(name)
                        + ", or has it in another type than "
                        + nameOf(files.get(0).path()));
            }
            TypedColumn part = decode(own, ownType, List.of(file));
            IntStream.range(0, part.rows())
                    .mapToObj(part::text)
                    .forEach(text -> texts.add(text.isEmpty() ? null : text));
        }
        return texts.build();
    }

    private TypedColumn decode(SchemaElement field, FieldType type, List<ParquetFile> some) {
        ColumnDecoder decoder = new ColumnDecoder(
                field, type, (int) some.stream().mapToLong(ParquetFile::rows).sum(), reading.job());
        for (ParquetFile file : some) {
            guarded(file.path(), "the column " + Messages.quote(field.getName()), () -> {
                file.decode(file.find(field.getName()), decoder);
                return file;
            });
        }
        if (field.getType() == Type.FLOAT) {
            NumberType.FLOAT32.notePrecision(reading);
        }
        if (type.inUtc()) {
            reading.tell(ReadingCode.TIMES_IN_UTC.of().inColumn(field.getName()));
        }
        return decoder.column();
    }
}
