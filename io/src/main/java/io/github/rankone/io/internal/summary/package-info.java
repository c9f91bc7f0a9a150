/** Results in words, for the terminal and the report. */
@NullMarked
package io.github.rankone.io.internal.summary;

import org.jspecify.annotations.NullMarked;
