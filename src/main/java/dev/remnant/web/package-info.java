/** The HTTP interface: one small class for each resource, behind one guard. */
@NullMarked
package dev.remnant.web;

import org.jspecify.annotations.NullMarked;
