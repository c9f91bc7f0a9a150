/**
 * Parquet. Apache's own structures give the metadata and aircompressor the codecs. The pages are decoded here, since Apache's reader needs Hadoop, or
 * stand-ins for it that would clash with Spark's, and its jars cannot be modules.
 */
@NullMarked
package io.github.rankone.io.internal.read.parquet;

import org.jspecify.annotations.NullMarked;
