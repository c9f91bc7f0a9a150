package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.TypedColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Columns that a program holds in arrays. They take the same way into a table as those of a long file. */
public final class MemoryColumns implements TypedTable {
    private final List<String> names = new ArrayList<>();
    private final List<TypedColumn> columns = new ArrayList<>();
    private int rows;

    public void add(String name, TypedColumn column) {
        if (!columns.isEmpty() && column.rows() != rows) {
            throw Fault.BAD_TABLE.refusal("the column " + Messages.quote(name) + " has " + column.rows()
                    + " rows, and the others have " + rows);
        }
        rows = column.rows();
        names.add(name);
        columns.add(column);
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
        return columns.get(position) instanceof TypedColumn.Numbers;
    }

    @Override
    public boolean isReadable(int position) {
        return true;
    }

    @Override
    public TypedColumn column(int position) {
        return columns.get(position);
    }

    public Frame toFrame(ReadContext reading) {
        names.stream().filter(reading.options().ignored()::contains).forEach(reading::dropColumn);
        return new TypedRows(this, Roles.assign(names, candidates(reading.options()), 0, reading), reading)
                .read("columns");
    }

    /** The types are known, so the labels come first, and of the numbers only the last that has no other role. */
    private List<Roles.Candidate> candidates(ReadSettings options) {
        List<Integer> named = new ArrayList<>();
        Roles.find("--weight", options.weight(), names, named);
        named.add(Roles.find("--exposure", options.exposure(), names, new ArrayList<>()));
        Stream.of(options.modes(), options.by(), options.cluster())
                .flatMap(List::stream)
                .flatMap(name -> Roles.parts(name, names).stream())
                .forEach(part -> named.add(ColumnNames.indexOf(names, part)));
        options.covariates()
                .forEach(name -> named.add(ColumnNames.indexOf(
                        names, Covariate.of(name, names::contains, options).column())));
        List<Roles.Candidate> labels = new ArrayList<>();
        List<Roles.Candidate> numbers = new ArrayList<>();
        for (int position = 0; position < columns.size(); position++) {
            String name = names.get(position);
            if (!isNumeric(position)) {
                labels.add(new Roles.Candidate(position, null));
            } else if (options.value() == null
                    && !named.contains(position)
                    && !options.ignored().contains(name)
                    && !new RowFilter(names, options).settles(position)) {
                numbers.add(new Roles.Candidate(position, null));
            }
        }
        if (numbers.size() > 1) {
            throw Fault.BAD_TABLE.refusal("several columns hold numbers; name the one with the values");
        }
        labels.addAll(numbers);
        return labels;
    }
}
