import org.jspecify.annotations.NullMarked;

/** Reserves from run-off triangles. */
@NullMarked
@SuppressWarnings("requires-automatic")
module io.github.rankone.reserve {
    requires transitive io.github.rankone.io;
    requires com.fasterxml.jackson.core;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;

    exports io.github.rankone.reserve;
}
