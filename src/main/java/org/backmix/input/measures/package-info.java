/** Reads the names of results, and the formulas and conditions that are made of them. */
@NullMarked
package org.backmix.input.measures;

import org.jspecify.annotations.NullMarked;
