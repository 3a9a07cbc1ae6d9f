/** The fleet file: types of part, and the components that are of them. */
@NullMarked
package dev.remnant.fleet;

import org.jspecify.annotations.NullMarked;
