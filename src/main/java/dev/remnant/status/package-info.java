/** What Remnant reports, and its JSON. */
@NullMarked
package dev.remnant.status;

import org.jspecify.annotations.NullMarked;
