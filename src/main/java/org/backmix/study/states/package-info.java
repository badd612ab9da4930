/** Finds steady states, stable or not, and follows them along a parameter. Internal. */
@NullMarked
package org.backmix.study.states;

import org.jspecify.annotations.NullMarked;
