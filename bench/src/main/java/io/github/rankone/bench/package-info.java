/** Benchmarks, each beside its peer in the same run. */
@NullMarked
package io.github.rankone.bench;

import org.jspecify.annotations.NullMarked;
