/**
 * States equations as a graph of expressions, and compiles it: to values, to sparse Jacobians and
 * to slopes. It knows no chemistry.
 */
@NullMarked
package org.backmix.graph;

import org.jspecify.annotations.NullMarked;
