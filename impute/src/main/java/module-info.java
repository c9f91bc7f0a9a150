import org.jspecify.annotations.NullMarked;

/** Sums of rank-1 terms with priors that the data choose. */
@NullMarked
@SuppressWarnings("module") // The module that shares the internals is built later.
module io.github.rankone.impute {
    requires transitive io.github.rankone;

    exports io.github.rankone.impute;
    exports io.github.rankone.impute.internal.answer to
            io.github.rankone.io;
    exports io.github.rankone.impute.internal.choice to
            io.github.rankone.io;
    exports io.github.rankone.impute.internal.model to
            io.github.rankone.io;
}
