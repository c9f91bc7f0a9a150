package io.github.rankone.spark;

import io.github.rankone.io.internal.table.Covariate;
import java.io.Serializable;
import java.util.List;

/**
 * The fields of a selected row: a label for each mode and each way of clustering, the value, the weight and the exposure if
 * there are any, and then the covariates' numbers.
 */
record RowLayout(
        List<Labels> modes, List<Labels> clusters, boolean weighted, boolean exposed, List<Covariate> covariates)
        implements Serializable {
    /** The columns whose labels together are one. */
    record Labels(List<String> columns) implements Serializable {
        String name() {
            return String.join(":", columns);
        }
    }

    int order() {
        return modes.size();
    }

    int labelFields() {
        return order() + clusters.size();
    }

    String nameOf(int field) {
        return (field < order() ? modes.get(field) : clusters.get(field - order())).name();
    }

    int exposureField() {
        return labelFields() + (weighted ? 2 : 1);
    }

    int firstCovariateField() {
        return exposureField() + (exposed ? 1 : 0);
    }
}
