/** Events from bytes: JSON records, files and request bodies, and loggers' time series. */
@NullMarked
package dev.remnant.input;

import org.jspecify.annotations.NullMarked;
