package io.github.rankone.spark;

import io.github.rankone.internal.model.CellSet;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Packs a partition's rows into blocks. A bad row ends the partition and travels as data, since Spark would retry an
 * exception and bury its message.
 */
final class Packer implements Iterator<RawBlock> {
    static final int BLOCK_ROWS = 1 << 17;

    private final Iterator<Row> rows;
    private final RowLayout layout;
    private final long labelLimit;
    private final List<Map<String, Integer>> numbers = new ArrayList<>();
    private final List<List<String>> newLabels = new ArrayList<>();
    private final int[][] indices;
    private final double[] values = new double[BLOCK_ROWS];
    private final double[] weights;
    private final double[] exposure;
    private final double[][] covariates;
    private long labels;
    private long packed;
    private int count;
    private long checksum;
    private @Nullable String problem;

    Packer(Iterator<Row> rows, RowLayout layout, long labelLimit) {
        this.rows = rows;
        this.layout = layout;
        this.labelLimit = labelLimit;
        indices = new int[layout.labelFields()][BLOCK_ROWS];
        weights = new double[BLOCK_ROWS];
        exposure = new double[BLOCK_ROWS];
        covariates = new double[layout.covariates().size()][BLOCK_ROWS];
        for (int mode = 0; mode < layout.labelFields(); mode++) {
            numbers.add(new HashMap<>());
            newLabels.add(new ArrayList<>());
        }
    }

    /** Past the limit of labels it stops, and the driver's count of them refuses the job. */
    @Override
    public boolean hasNext() {
        return problem == null && labels <= labelLimit && rows.hasNext();
    }

    @Override
    public RawBlock next() {
        count = 0;
        checksum = 0;
        newLabels.forEach(List::clear);
        while (count < BLOCK_ROWS && hasNext()) {
            Row row = rows.next();
            try {
                add(row);
            } catch (InputException bad) {
                problem = "the row " + describe(row) + ": " + bad.getMessage();
            }
        }
        Block block = new Block(
                Arrays.stream(indices).map(mode -> Arrays.copyOf(mode, count)).toArray(int[][]::new),
                Arrays.copyOf(values, count),
                layout.weighted() ? Arrays.copyOf(weights, count) : null,
                layout.exposed() ? Arrays.copyOf(exposure, count) : null,
                Arrays.stream(covariates)
                        .map(column -> Arrays.copyOf(column, count))
                        .toArray(double[][]::new),
                packed,
                null,
                checksum);
        packed += count;
        return new RawBlock(
                block,
                newLabels.stream().map(mode -> mode.toArray(String[]::new)).toArray(String[][]::new),
                problem);
    }

    /** A row without a value still adds its labels, so that its cell can be asked for. */
    private void add(Row row) {
        double value = NumberFields.read(row.get(layout.labelFields()), "value");
        long hash = Double.doubleToLongBits(value);
        for (int mode = 0; mode < layout.labelFields(); mode++) {
            String label = row.getString(mode);
            if (label != null) {
                indices[mode][count] = number(mode, label);
                hash = CellSet.mix(hash) + label.hashCode();
            } else if (!Double.isNaN(value)) {
                throw Fault.BAD_VALUE.refusal("the label of " + Messages.quote(layout.nameOf(mode))
                        + " is missing; fill it in, or drop such rows");
            }
        }
        if (Double.isNaN(value)) {
            return;
        }
        values[count] = value + 0.0;
        weights[count] = layout.weighted() ? NumberFields.amount(row.get(layout.labelFields() + 1), "weight") : 1;
        exposure[count] = layout.exposed() ? NumberFields.amount(row.get(layout.exposureField()), "exposure") : 1;
        if (exposure[count] == 0 && value != 0 && weights[count] > 0) {
            throw Fault.BAD_VALUE.refusal("the exposure is 0 and the value is not, which no rate can give");
        }
        for (int j = 0; j < covariates.length; j++) {
            covariates[j][count] = layout.covariates()
                    .get(j)
                    .apply(NumberFields.read(row.get(layout.firstCovariateField() + j), "covariate"), 0);
            hash = CellSet.mix(hash) + Double.doubleToLongBits(covariates[j][count]);
        }
        if (weights[count] > 0 && exposure[count] > 0) {
            hash = CellSet.mix(hash) + Double.doubleToLongBits(weights[count]);
            checksum += CellSet.mix(CellSet.mix(hash) + Double.doubleToLongBits(exposure[count]));
            count++;
        }
    }

    private int number(int mode, String label) {
        Map<String, Integer> known = numbers.get(mode);
        Integer number = known.get(label);
        if (number != null) {
            return number;
        }
        known.put(label, known.size());
        newLabels.get(mode).add(label);
        labels++;
        return known.size() - 1;
    }

    private String describe(Row row) {
        return IntStream.range(0, layout.labelFields())
                .mapToObj(mode ->
                        layout.nameOf(mode) + "=" + (row.isNullAt(mode) ? "null" : Messages.quote(row.getString(mode))))
                .collect(Collectors.joining(", "));
    }
}
