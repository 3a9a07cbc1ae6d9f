/** Calculators that size a part before it is built, by the same formulas that watch it afterwards. */
@NullMarked
package dev.remnant.design;

import org.jspecify.annotations.NullMarked;
