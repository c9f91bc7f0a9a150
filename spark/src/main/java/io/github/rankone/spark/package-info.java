/** The fit and the completion for entries that outgrow one machine. Start at {@link io.github.rankone.spark.SparkRankOne}. */
@NullMarked
package io.github.rankone.spark;

import org.jspecify.annotations.NullMarked;
