/** From a table as it is held to cumulative triangles. */
@NullMarked
package io.github.rankone.reserve.internal.read;

import org.jspecify.annotations.NullMarked;
