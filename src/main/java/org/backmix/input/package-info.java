/**
 * Internal. Scenario files and their data, read into the model with located errors.
 *
 * <p>A file is read once, into recipes; each set of parameter values then only runs the recipes. A
 * value that cannot be read is reported and becomes NaN, which every later check lets pass, so that
 * all faults are found in one go and none is reported twice.
 */
@NullMarked
package org.backmix.input;

import org.jspecify.annotations.NullMarked;
