/** A YAML document read setting by setting, with errors that name file, line and key. */
@NullMarked
package dev.remnant.config;

import org.jspecify.annotations.NullMarked;
