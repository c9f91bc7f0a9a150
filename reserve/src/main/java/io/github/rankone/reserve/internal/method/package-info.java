/** The chain ladder and its errors. */
@NullMarked
package io.github.rankone.reserve.internal.method;

import org.jspecify.annotations.NullMarked;
