/** The {@code crack-growth} model. */
@NullMarked
package dev.remnant.model.crack;

import org.jspecify.annotations.NullMarked;
