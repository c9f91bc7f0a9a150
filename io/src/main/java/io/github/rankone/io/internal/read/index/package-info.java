/** Text with numbered indices: FROSTT, Tensor Toolbox and Matrix Market. */
@NullMarked
package io.github.rankone.io.internal.read.index;

import org.jspecify.annotations.NullMarked;
