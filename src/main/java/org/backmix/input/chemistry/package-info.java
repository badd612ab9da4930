/** Reads the fluid, its species and its reactions. */
@NullMarked
package org.backmix.input.chemistry;

import org.jspecify.annotations.NullMarked;
