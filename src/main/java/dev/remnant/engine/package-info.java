/** One component's state, and what events do to it. No I/O, clock or randomness: time is an argument. */
@NullMarked
package dev.remnant.engine;

import org.jspecify.annotations.NullMarked;
