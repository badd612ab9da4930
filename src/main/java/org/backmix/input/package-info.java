/**
 * Reads scenario files and their data into the model with located errors.
 *
 * <p>A file is read once, into deferred parts, from which each set of parameter values makes a
 * scenario. A value that cannot be read is reported and becomes NaN, which every later check lets
 * pass, so that all faults are found in one go and none is reported twice.
 */
@NullMarked
package org.backmix.input;

import org.jspecify.annotations.NullMarked;
