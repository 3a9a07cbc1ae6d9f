/** Units and quantities. Inside Remnant lengths are in mm, forces in N and stresses in MPa. */
@NullMarked
package dev.remnant.units;

import org.jspecify.annotations.NullMarked;
