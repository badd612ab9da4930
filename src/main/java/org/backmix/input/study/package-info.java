/** Reads the question that a scenario asks. */
@NullMarked
package org.backmix.input.study;

import org.jspecify.annotations.NullMarked;
