/** The {@code cantilever-wear} model. */
@NullMarked
package dev.remnant.model.cantilever;

import org.jspecify.annotations.NullMarked;
