import org.jspecify.annotations.NullMarked;

/** Labelled tables: files, results, summaries and reports. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The modules that share the internals are built later.
module io.github.rankone.io {
    requires transitive io.github.rankone;
    requires transitive io.github.rankone.impute;
    requires com.fasterxml.jackson.core;
    requires java.xml;
    requires parquet.format.structures;
    requires aircompressor;

    exports io.github.rankone.io;
    exports io.github.rankone.io.internal.calendar to
            io.github.rankone.reserve;
    exports io.github.rankone.io.internal.read to
            io.github.rankone.reserve,
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.read.column to
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.read.number to
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.report to
            io.github.rankone.reserve;
    exports io.github.rankone.io.internal.result to
            io.github.rankone.reserve,
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.summary to
            io.github.rankone.reserve,
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.table to
            io.github.rankone.reserve,
            io.github.rankone.spark;
    exports io.github.rankone.io.internal.write to
            io.github.rankone.reserve,
            io.github.rankone.spark;
}
