/**
 * Readers of tables, one per format, behind {@code TableReader}.
 *
 * <p>Bytes come from a {@code Source}. Text is cut into blocks of whole lines, which a {@code BlockScanner} parses in
 * parallel; any line that is not plain goes, in order, to a general parser that knows its line number. CSV and xlsx meet
 * as {@code Row}s, for which {@code Heading} and {@code Arrangement} decide what is a label and what is a value.
 */
@NullMarked
package io.github.rankone.io.read;

import org.jspecify.annotations.NullMarked;
