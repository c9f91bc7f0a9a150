package io.github.rankone.io.internal.table;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The groups of a table's rows, in the order of their labels. Each is a table of its own, with only the labels that it uses. */
public final class Groups {
    private final LabelledTensor table;
    private final Incidence members;
    private final int[] order;

    public Groups(LabelledTensor table, Job job) {
        this.table = table;
        int count = table.entries().count();
        int[] ids = LongIds.ofRows(List.of(table.further().groups()), count);
        int groups = Arrays.stream(ids).max().orElseThrow() + 1;
        members = Incidence.of(new Design(List.of(new Term(ids, 0)), count, groups), job);
        List<int[]> indices = IntStream.range(0, groups).mapToObj(this::indexOf).toList();
        order = IntStream.range(0, groups)
                .boxed()
                .sorted(Comparator.comparing(indices::get, Arrays::compare))
                .mapToInt(id -> id)
                .toArray();
    }

    private int[] indexOf(int id) {
        return Arrays.stream(table.further().groups())
                .mapToInt(column -> column[members.rows()[members.start()[id]]])
                .toArray();
    }

    public int count() {
        return order.length;
    }

    public List<String> labels(int group) {
        int[] index = indexOf(order[group]);
        return IntStream.range(0, index.length)
                .mapToObj(at -> table.further().by().get(at).label(index[at]))
                .toList();
    }

    /** The positions of a group's rows in the whole table. */
    public int[] rows(int group) {
        return Arrays.copyOfRange(members.rows(), members.start()[order[group]], members.start()[order[group] + 1]);
    }

    public LabelledTensor table(int group) {
        int[] kept = rows(group);
        Observations rows = table.observations().select(kept);
        Entries entries = rows.entries();
        int[][] indices = new int[entries.order()][];
        List<Mode> modes = new ArrayList<>();
        int shared = Columns.sharing(entries.structure(), entries.order());
        for (int mode = 0; mode < indices.length; mode++) {
            int[] used = Columns.sortedDistinct((mode < shared ? IntStream.range(0, shared) : IntStream.of(mode))
                    .flatMap(each -> Arrays.stream(entries.indices(each)))
                    .toArray());
            indices[mode] = Arrays.stream(entries.indices(mode))
                    .map(index -> Arrays.binarySearch(used, index))
                    .toArray();
            modes.add(table.modes().get(mode).restricted(used));
        }
        LineMap lines = new LineMap();
        Arrays.stream(kept).map(table::line).forEach(lines::add);
        int[][] clusters = Arrays.stream(rows.clusters())
                .map(way -> LongIds.ofRows(List.of(way), kept.length))
                .toArray(int[][]::new);
        return new LabelledTensor(
                new Entries(
                        modes.stream().mapToInt(Mode::size).toArray(),
                        entries.structure(),
                        kept.length,
                        indices,
                        entries.values(),
                        entries.imaginary()),
                modes,
                lines,
                table.valueName(),
                rows.weights(),
                rows.exposure(),
                new FurtherColumns(rows.covariates(), clusters, List.of(), new int[0][]),
                table.decimals(),
                table.tolerance(),
                "the group " + Messages.list(labels(group)) + " of " + table.description(),
                List.of());
    }
}
