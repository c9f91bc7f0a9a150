package io.github.rankone.spark;

import java.io.Serializable;
import java.util.List;

/** The fields of a selected row: a label for each mode, the value, then the weight and the exposure if there are any. */
record RowLayout(List<String> modes, boolean weighted, boolean exposed) implements Serializable {
    int order() {
        return modes.size();
    }

    int exposureField() {
        return order() + (weighted ? 2 : 1);
    }
}
