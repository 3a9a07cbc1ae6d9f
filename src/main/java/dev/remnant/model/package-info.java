/** What every damage model is built from. Each model has a package of its own below this one. */
@NullMarked
package dev.remnant.model;

import org.jspecify.annotations.NullMarked;
