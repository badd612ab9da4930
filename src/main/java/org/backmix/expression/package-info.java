/** Formulas: parsed, checked for dimension, differentiated and evaluated. */
@NullMarked
package org.backmix.expression;

import org.jspecify.annotations.NullMarked;
