/** The {@code fastener-joint} model. */
@NullMarked
package dev.remnant.model.joint;

import org.jspecify.annotations.NullMarked;
