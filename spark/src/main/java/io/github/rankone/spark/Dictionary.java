package io.github.rankone.spark;

import io.github.rankone.LimitException;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The labels of every mode and then of every way of clustering, sorted, so that their indices do not depend on how the rows are partitioned. */
final class Dictionary implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The label limit reckons with this many characters; a longer label counts as several. */
    private static final int USUAL_LENGTH = 100;

    private final List<List<String>> labels;
    private final RowLayout layout;
    private transient volatile @Nullable List<Mode> lookup;

    Dictionary(List<List<String>> labels, RowLayout layout) {
        this.layout = layout;
        this.labels = labels;
    }

    /** Counts the labels where they are, and brings them to the driver only if it can hold them. */
    static Dictionary collect(JavaRDD<RawBlock> blocks, RowLayout layout, long limit) {
        int order = layout.labelFields();
        JavaRDD<String> tagged = blocks.flatMap(raw -> IntStream.range(0, order)
                        .boxed()
                        .flatMap(mode -> Arrays.stream(raw.newLabels[mode]).map(label -> (char) ('0' + mode) + label))
                        .iterator())
                .distinct();
        long size = tagged.map(label -> 1L + label.length() / USUAL_LENGTH).fold(0L, Long::sum);
        if (size > limit) {
            throw new LimitException(
                    "there are more than " + Wording.amount((double) limit) + " labels, which is all that the"
                            + " driver can hold; leave out a column that identifies single rows, or raise --driver-memory or "
                            + Limits.LABELS);
        }
        List<List<String>> labels =
                Stream.<List<String>>generate(ArrayList::new).limit(order).toList();
        for (String label : tagged.collect()) {
            labels.get(label.charAt(0) - '0').add(label.substring(1));
        }
        return new Dictionary(labels.stream().map(Dictionary::sorted).toList(), layout);
    }

    /** Whole numbers by size, and any other labels by their text. */
    private static List<String> sorted(List<String> labels) {
        boolean numbers = labels.stream().allMatch(label -> Mode.wholeNumber(label) >= 0);
        Comparator<String> bySize = Comparator.comparingLong(label -> numbers ? Mode.wholeNumber(label) : 0);
        return List.copyOf(labels.stream()
                .sorted(bySize.thenComparing(Comparator.naturalOrder()))
                .toList());
    }

    List<String> labels(int mode) {
        return labels.get(mode);
    }

    Columns columns() {
        return Columns.dense(
                labels.stream().limit(layout.order()).mapToInt(List::size).toArray(), false);
    }

    List<Mode> modes() {
        Map<String, Set<String>> byColumn = new HashMap<>();
        for (int mode = 0; mode < layout.order(); mode++) {
            List<String> columns = layout.modes().get(mode).columns();
            for (String label : columns.size() == 1 ? List.<String>of() : labels.get(mode)) {
                List<String> parts = CellSpace.split(label);
                IntStream.range(0, parts.size())
                        .forEach(at -> byColumn.computeIfAbsent(columns.get(at), unseen -> new HashSet<>())
                                .add(parts.get(at)));
            }
            if (columns.size() == 1) {
                byColumn.computeIfAbsent(columns.get(0), unseen -> new HashSet<>())
                        .addAll(labels.get(mode));
            }
        }
        Function<String, Mode> column =
                name -> Mode.labelled(name, sorted(List.copyOf(byColumn.getOrDefault(name, Set.of()))));
        return IntStream.range(0, layout.order())
                .mapToObj(mode -> layout.modes().get(mode).columns().size() == 1
                        ? Mode.labelled(layout.nameOf(mode), labels.get(mode))
                        : Mode.combined(
                                layout.modes().get(mode).columns().stream()
                                        .map(column)
                                        .toList(),
                                labels.get(mode)))
                .toList();
    }

    /** A label's index, or {@link Mode#ABSENT}. */
    int indexOf(int mode, String label) {
        List<Mode> modes = lookup;
        if (modes == null) {
            modes = labels.stream().map(own -> Mode.labelled("", own)).toList();
            lookup = modes;
        }
        return modes.get(mode).indexOf(label);
    }
}
