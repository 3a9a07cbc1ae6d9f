/** The {@code seal-ring} model. */
@NullMarked
package dev.remnant.model.seal;

import org.jspecify.annotations.NullMarked;
