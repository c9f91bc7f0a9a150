import org.jspecify.annotations.NullMarked;

/** Rank-1 tensor completion and fitting, in pure Java. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The modules that share the internals are built later.
module io.github.rankone {
    requires static transitive org.jspecify;
    requires org.apache.commons.statistics.distribution;

    exports io.github.rankone;
    exports io.github.rankone.internal.algebraic to
            io.github.rankone.impute,
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.bounds to
            io.github.rankone.io;
    exports io.github.rankone.internal.check to
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.covariate to
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.exact to
            io.github.rankone.relax,
            io.github.rankone.spark;
    exports io.github.rankone.internal.family to
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.fit to
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.generate to
            io.github.rankone.relax;
    exports io.github.rankone.internal.inference to
            io.github.rankone.impute,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.total to
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.job to
            io.github.rankone.impute,
            io.github.rankone.reserve,
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.linear to
            io.github.rankone.impute,
            io.github.rankone.io,
            io.github.rankone.relax,
            io.github.rankone.spark;
    exports io.github.rankone.internal.model to
            io.github.rankone.impute,
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.partitioned to
            io.github.rankone.spark;
    exports io.github.rankone.internal.pattern to
            io.github.rankone.impute,
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.suggest to
            io.github.rankone.io,
            io.github.rankone.spark;
}
