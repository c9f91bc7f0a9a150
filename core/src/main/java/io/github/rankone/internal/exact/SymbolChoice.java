package io.github.rankone.internal.exact;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.UnionFind;
import java.util.function.IntUnaryOperator;

/**
 * Picks the unknown to make symbolic when propagation is stuck. Rows with two unknowns link them into groups, and one
 * symbol solves its whole group, so the largest group goes first.
 */
final class SymbolChoice {
    static final int NONE = -1;

    private static final int SIZE_CLASSES = 64;

    private final Design design;
    private final Incidence incidence;
    private final boolean[] known;
    private final IntUnaryOperator unknownsOf;
    private final UnionFind groups;

    // Both hold stale items, which are skipped when taken.
    private final IntList[] rowsByUnknowns;
    private final IntList[] groupsBySize = lists(SIZE_CLASSES);
    private int nextUntouched;

    SymbolChoice(Design design, Incidence incidence, boolean[] known, IntUnaryOperator unknownsOf) {
        this.design = design;
        this.incidence = incidence;
        this.known = known;
        this.unknownsOf = unknownsOf;
        groups = new UnionFind(design.columns());
        rowsByUnknowns = lists(Math.max(3, design.width()));
    }

    private static IntList[] lists(int count) {
        IntList[] lists = new IntList[count];
        for (int i = 0; i < count; i++) {
            lists[i] = new IntList();
        }
        return lists;
    }

    /** Notes that a row has just dropped to this many unknowns. */
    void touch(int row, int unknowns) {
        rowsByUnknowns[unknowns].add(row);
    }

    /** The next symbol, or {@link #NONE} once the core is solved. */
    int next() {
        linkPairs();
        for (int size = SIZE_CLASSES - 1; size > 0; size--) {
            while (!groupsBySize[size].isEmpty()) {
                int column = groupsBySize[size].removeLast();
                if (!known[column]) {
                    return column;
                }
            }
        }
        for (int unknowns = 3; unknowns < rowsByUnknowns.length; unknowns++) {
            while (!rowsByUnknowns[unknowns].isEmpty()) {
                int row = rowsByUnknowns[unknowns].removeLast();
                if (unknownsOf.applyAsInt(row) == unknowns) {
                    return busiestUnknown(row);
                }
            }
        }
        for (; nextUntouched < design.rows(); nextUntouched++) {
            if (unknownsOf.applyAsInt(nextUntouched) == design.width()) {
                return busiestUnknown(nextUntouched);
            }
        }
        return NONE;
    }

    private void linkPairs() {
        IntList pairs = rowsByUnknowns[2];
        while (!pairs.isEmpty()) {
            int row = pairs.removeLast();
            if (unknownsOf.applyAsInt(row) == 2) {
                int root = NONE;
                for (int slot = 0; slot < design.width(); slot++) {
                    int column = design.column(row, slot);
                    if (!known[column]) {
                        root = root == NONE ? column : groups.union(root, column);
                    }
                }
                groupsBySize[Math.min(groups.size(root), SIZE_CLASSES - 1)].add(root);
            }
        }
    }

    private int busiestUnknown(int row) {
        int best = NONE;
        for (int slot = 0; slot < design.width(); slot++) {
            int column = design.column(row, slot);
            if (!known[column] && (best == NONE || incidence.degree(column) > incidence.degree(best))) {
                best = column;
            }
        }
        return best;
    }
}
