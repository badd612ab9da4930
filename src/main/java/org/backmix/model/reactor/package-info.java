/** A reactor's shape, packing, wall and contents. Internal. */
@NullMarked
package org.backmix.model.reactor;

import org.jspecify.annotations.NullMarked;
