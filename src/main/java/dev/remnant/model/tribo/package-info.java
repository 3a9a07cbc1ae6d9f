/** The {@code tribo-fatigue} model. */
@NullMarked
package dev.remnant.model.tribo;

import org.jspecify.annotations.NullMarked;
