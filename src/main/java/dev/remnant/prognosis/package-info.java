/** The band of remaining life: what a part's readings say of its damage and its rate, and how sure that is. */
@NullMarked
package dev.remnant.prognosis;

import org.jspecify.annotations.NullMarked;
