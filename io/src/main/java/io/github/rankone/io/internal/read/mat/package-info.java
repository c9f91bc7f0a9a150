/** MATLAB's files. */
@NullMarked
package io.github.rankone.io.internal.read.mat;

import org.jspecify.annotations.NullMarked;
