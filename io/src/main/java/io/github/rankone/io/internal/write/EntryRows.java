package io.github.rankone.io.internal.write;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.List;

/** The entries of a table, in the order of the file and with their exact values. */
final class EntryRows implements Rows {
    private final LabelledTensor table;
    private final Job job;
    private final Entries entries;
    private final int[] index;
    private int position = -1;

    EntryRows(LabelledTensor table, Job job) {
        this.job = job;
        this.table = table;
        entries = table.entries();
        index = new int[entries.order()];
    }

    @Override
    public List<Mode> modes() {
        return table.modes();
    }

    @Override
    public String valueName() {
        return table.valueName();
    }

    @Override
    public List<String> detailNames() {
        return List.of();
    }

    @Override
    public boolean complex() {
        return entries.imaginary() != null;
    }

    @Override
    public void rewind() {
        position = -1;
    }

    @Override
    public boolean next() {
        if (++position >= entries.count()) {
            return false;
        }
        if (position % ROWS_PER_CHECK == 0) {
            job.checkpoint();
        }
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = entries.indices(mode)[position];
        }
        return true;
    }

    @Override
    public int[] index() {
        return index;
    }

    @Override
    public boolean hasValue() {
        return true;
    }

    @Override
    public boolean isFilled() {
        return false;
    }

    @Override
    public String valueText() {
        return NumberText.exact(real(), imaginary());
    }

    @Override
    public double real() {
        return entries.values()[position];
    }

    @Override
    public double imaginary() {
        return entries.imaginary(position);
    }

    @Override
    public String detail(int column) {
        throw new IndexOutOfBoundsException(column);
    }

    @Override
    public double detailNumber(int column) {
        throw new IndexOutOfBoundsException(column);
    }
}
