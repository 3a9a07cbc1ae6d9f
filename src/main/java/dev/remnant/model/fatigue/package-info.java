/** The {@code sn-fatigue} model. */
@NullMarked
package dev.remnant.model.fatigue;

import org.jspecify.annotations.NullMarked;
