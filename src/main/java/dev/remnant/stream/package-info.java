/** The verticles, and all that knows Kafka, which is the only store and the only coordinator. */
@NullMarked
package dev.remnant.stream;

import org.jspecify.annotations.NullMarked;
