import org.jspecify.annotations.NullMarked;

/** Files, summaries and reports for rankone's own commands. It has no public API. */
@NullMarked
@SuppressWarnings("module") // The module that shares these packages is built later.
module io.github.rankone.io {
    requires transitive io.github.rankone;
    requires com.fasterxml.jackson.core;
    requires java.xml;

    exports io.github.rankone.io.read to
            io.github.rankone.spark;
    exports io.github.rankone.io.report to
            io.github.rankone.spark;
    exports io.github.rankone.io.result to
            io.github.rankone.spark;
    exports io.github.rankone.io.summary to
            io.github.rankone.spark;
    exports io.github.rankone.io.table to
            io.github.rankone.spark;
    exports io.github.rankone.io.write to
            io.github.rankone.spark;
}
