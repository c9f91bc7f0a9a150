/** Dense linear algebra on column-major arrays: plain Java for small matrices, OpenBLAS for the rest. */
@NullMarked
package io.github.rankone.relax.internal.dense;

import org.jspecify.annotations.NullMarked;
