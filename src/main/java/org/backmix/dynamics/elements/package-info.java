/** The equations of a tube on a mesh of elements, by the discontinuous Galerkin method. */
@NullMarked
package org.backmix.dynamics.elements;

import org.jspecify.annotations.NullMarked;
