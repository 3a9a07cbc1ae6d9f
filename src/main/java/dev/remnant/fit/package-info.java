/** Learning a type's parameters and scatter from histories, and scoring forecasts against them. */
@NullMarked
package dev.remnant.fit;

import org.jspecify.annotations.NullMarked;
