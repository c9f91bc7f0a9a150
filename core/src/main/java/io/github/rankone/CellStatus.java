package io.github.rankone;

/** What the given entries say about a cell. */
public enum CellStatus {
    /** The same in every completion. */
    DETERMINED,
    /** One of finitely many values: ±x over the reals. */
    FINITE,
    /** Left open by the data. */
    FREE
}
