/** A plant's numbers as nodes of a graph: its parameters, what drives them, and its switches. */
@NullMarked
package org.backmix.symbolic;

import org.jspecify.annotations.NullMarked;
