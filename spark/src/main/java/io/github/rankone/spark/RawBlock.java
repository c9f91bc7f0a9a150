package io.github.rankone.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A block whose labels are numbered in the order in which its partition meets them. */
final class RawBlock implements Serializable {
    private static final long serialVersionUID = 1L;

    final Block block;

    /** For each mode, the labels that no earlier block of the partition holds. */
    final String[][] newLabels;

    /** What is wrong with the row at which the partition was given up; null if nothing. */
    final @Nullable String problem;

    RawBlock(Block block, String[][] newLabels, @Nullable String problem) {
        this.block = block;
        this.newLabels = newLabels;
        this.problem = problem;
    }
}
