/** NumPy's arrays and archives. */
@NullMarked
package io.github.rankone.io.internal.read.numpy;

import org.jspecify.annotations.NullMarked;
