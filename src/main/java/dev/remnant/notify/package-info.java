/** The life of an alert once it has fired, and its delivery to those who asked for it. */
@NullMarked
package dev.remnant.notify;

import org.jspecify.annotations.NullMarked;
