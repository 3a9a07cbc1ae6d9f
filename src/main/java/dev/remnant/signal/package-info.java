/** Load signals: counting their cycles, and summing those up. */
@NullMarked
package dev.remnant.signal;

import org.jspecify.annotations.NullMarked;
