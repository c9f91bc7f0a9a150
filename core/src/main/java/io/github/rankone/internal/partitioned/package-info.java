/** A fit of rows that are known only through passes over their partitions, as on a cluster. */
@NullMarked
package io.github.rankone.internal.partitioned;

import org.jspecify.annotations.NullMarked;
