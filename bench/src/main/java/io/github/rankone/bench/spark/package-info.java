/** The benchmark of the Spark module. */
@NullMarked
package io.github.rankone.bench.spark;

import org.jspecify.annotations.NullMarked;
