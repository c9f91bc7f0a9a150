/** The model and its variational posterior. */
@NullMarked
package io.github.rankone.impute.internal.model;

import org.jspecify.annotations.NullMarked;
