/** Messages for people: refusals, suggestions and rounded numbers. */
@NullMarked
package dev.remnant.text;

import org.jspecify.annotations.NullMarked;
