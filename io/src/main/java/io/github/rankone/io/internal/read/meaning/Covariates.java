package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Terms;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each row's covariates. A categorical one becomes an indicator for each of its labels but the reference. */
final class Covariates {

    /** Each indicator is a dense column, while a mode of any size is cheap. */
    private static final int MOST_LABELS = 200;

    private final Frame frame;
    private final ReadContext reading;
    private final List<String> names = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private final Map<String, String> references;

    private Covariates(Frame frame, ReadContext reading) {
        this.frame = frame;
        this.reading = reading;
        references = reading.options().references();
    }

    /** The indicators' names take the place of their column's among the options that the reading has settled. */
    static double[][] of(Frame frame, ReadContext reading) {
        Covariates all = new Covariates(frame, reading);
        Terms terms = frame.terms();
        int next = frame.numbers().size() - terms.numericCovariates();
        for (int j = 0; j < terms.covariates().size(); j++) {
            Covariate covariate = terms.covariates().get(j);
            Integer place = terms.categories().get(j);
            if (place == null) {
                all.addNumbers(
                        reading.options().covariates().get(j),
                        covariate,
                        frame.numbers().get(next++).real());
            } else {
                all.addIndicators(covariate, frame.labels().get(place));
            }
        }
        reading.settle("covariates", all.names);
        reading.settle(
                "reference",
                all.references.entrySet().stream()
                        .map(each -> each.getKey() + "=" + each.getValue())
                        .toList());
        return all.columns.toArray(double[][]::new);
    }

    private void addNumbers(String name, Covariate covariate, double[] numbers) {
        for (int row = 0; row < frame.rows(); row++) {
            try {
                numbers[row] = covariate.apply(numbers[row], 0);
            } catch (InputException unusable) {
                throw Fault.BAD_VALUE.refusal(
                        frame.lines().line(row),
                        unusable.getMessage() + (Double.isNaN(numbers[row]) ? " with --drop-incomplete" : ""));
            }
        }
        names.add(name);
        columns.add(numbers);
    }

    private void addIndicators(Covariate covariate, Frame.LabelColumn column) {
        String name = covariate.column();
        List<String> labels = Arrays.stream(Columns.sortedDistinct(Arrays.copyOf(column.indices(), frame.rows())))
                .mapToObj(column.mode()::label)
                .toList();
        if (covariate.label() != null) {
            requireKnown(name, labels);
            addIndicator(name, covariate.label(), column);
            return;
        }
        if (labels.size() < 2 || labels.size() > MOST_LABELS || name.contains("=")) {
            throw new InputException("the covariate " + Messages.quote(name) + " holds "
                    + Messages.count(labels.size(), "label", "labels") + ", and indicators need 2 to " + MOST_LABELS
                    + " and a heading without \"=\"; make it a mode");
        }
        String wanted = references.get(name);
        String reference = labels.stream()
                .filter(label ->
                        Covariate.isSameLabel(label, wanted != null ? wanted : labels.size() == 2 ? "false" : ""))
                .findFirst()
                .orElse(null);
        if (wanted != null && reference == null) {
            throw new InputException("--base: " + column.mode().lacks(wanted));
        }
        references.put(name, reference == null ? labels.get(0) : reference);
        reading.tell(ReadingCode.CATEGORICAL_COVARIATE.of().inColumn(name).about(references.getOrDefault(name, "")));
        labels.stream()
                .filter(label -> !label.equals(references.get(name)))
                .forEach(label -> addIndicator(name, label, column));
    }

    /** When a table is read again, a new label must not pass for the reference. */
    private void requireKnown(String name, List<String> labels) {
        for (String label : labels) {
            if (!reading.options().knowsCategory(name, label)) {
                throw Fault.BAD_LABEL.refusal("the covariate " + Messages.quote(name) + " has the label "
                        + Messages.quote(label) + ", which the fit never saw");
            }
        }
    }

    private void addIndicator(String name, String label, Frame.LabelColumn column) {
        Job.requireHeap(8.0 * frame.rows() * (columns.size() + 1), "the indicators of " + Messages.quote(name));
        BitSet matching = new BitSet();
        IntStream.range(0, column.mode().size())
                .filter(index -> Covariate.isSameLabel(column.mode().label(index), label))
                .forEach(matching::set);
        names.add(name + "=" + label);
        columns.add(Arrays.stream(column.indices(), 0, frame.rows())
                .mapToDouble(index -> matching.get(index) ? 1 : 0)
                .toArray());
    }
}
