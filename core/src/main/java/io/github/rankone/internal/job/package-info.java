/** Threads, time, progress and memory of one call. */
@NullMarked
package io.github.rankone.internal.job;

import org.jspecify.annotations.NullMarked;
