/** Parameters and the values that follow them, with what all the readers of a file share. */
@NullMarked
package org.backmix.input.values;

import org.jspecify.annotations.NullMarked;
