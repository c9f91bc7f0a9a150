import org.jspecify.annotations.NullMarked;

/** Sums of rank-1 terms with priors that the data choose. */
@NullMarked
module io.github.rankone.impute {
    requires io.github.rankone;
}
