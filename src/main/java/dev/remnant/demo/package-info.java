/** The example fleet, and a seeded simulator of its events. It knows nothing of Kafka or the service. */
@NullMarked
package dev.remnant.demo;

import org.jspecify.annotations.NullMarked;
