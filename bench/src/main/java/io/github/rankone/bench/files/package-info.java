/** Benchmarks of the readers. */
@NullMarked
package io.github.rankone.bench.files;

import org.jspecify.annotations.NullMarked;
