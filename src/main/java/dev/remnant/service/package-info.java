/** Puts the broker, the stream and the web together as one running service. */
@NullMarked
package dev.remnant.service;

import org.jspecify.annotations.NullMarked;
