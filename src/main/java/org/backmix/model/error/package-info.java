/** Places in a file, and the faults that were found there. Internal. */
@NullMarked
package org.backmix.model.error;

import org.jspecify.annotations.NullMarked;
