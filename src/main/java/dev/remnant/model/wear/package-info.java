/** The {@code wear} model. */
@NullMarked
package dev.remnant.model.wear;

import org.jspecify.annotations.NullMarked;
