import org.jspecify.annotations.NullMarked;

/** The iterative formula and the nuclear-norm and moment relaxations for rank-1 tensor completion. */
@NullMarked
module io.github.rankone.relax {
    requires transitive io.github.rankone;
    requires org.bytedeco.openblas;

    exports io.github.rankone.relax;
}
