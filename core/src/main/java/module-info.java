import org.jspecify.annotations.NullMarked;

/** Rank-1 tensor completion and fitting, in pure Java. */
@NullMarked
@SuppressWarnings("module") // The modules that share the internals are built later.
module io.github.rankone {
    requires static transitive org.jspecify;

    exports io.github.rankone;
    exports io.github.rankone.internal.algebraic to
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.bounds to
            io.github.rankone.io;
    exports io.github.rankone.internal.check to
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.exact to
            io.github.rankone.relax,
            io.github.rankone.spark;
    exports io.github.rankone.internal.fit to
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.generate to
            io.github.rankone.relax;
    exports io.github.rankone.internal.job to
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.linear to
            io.github.rankone.relax,
            io.github.rankone.spark;
    exports io.github.rankone.internal.model to
            io.github.rankone.relax,
            io.github.rankone.io,
            io.github.rankone.spark;
    exports io.github.rankone.internal.suggest to
            io.github.rankone.io,
            io.github.rankone.spark;
}
