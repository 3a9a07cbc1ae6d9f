/** The commands. */
@NullMarked
package dev.remnant.cli;

import org.jspecify.annotations.NullMarked;
