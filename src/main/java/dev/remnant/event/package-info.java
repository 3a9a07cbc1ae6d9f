/** What happened to a component, checked as far as it can be without knowing the fleet. */
@NullMarked
package dev.remnant.event;

import org.jspecify.annotations.NullMarked;
