/** Finds the design that meets conditions, or the best one: solve and optimize. Internal. */
@NullMarked
package org.backmix.study.solve;

import org.jspecify.annotations.NullMarked;
