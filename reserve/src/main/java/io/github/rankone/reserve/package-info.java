/** Reserves from run-off triangles, starting at {@link io.github.rankone.reserve.Reserves}. */
@NullMarked
package io.github.rankone.reserve;

import org.jspecify.annotations.NullMarked;
