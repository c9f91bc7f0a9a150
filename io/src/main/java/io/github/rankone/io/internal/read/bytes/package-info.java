/** Files and streams as bytes: gzip, zip archives and binary numbers. */
@NullMarked
package io.github.rankone.io.internal.read.bytes;

import org.jspecify.annotations.NullMarked;
