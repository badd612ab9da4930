/** The pressure drop in a packed bed. */
@NullMarked
package org.backmix.dynamics.bed;

import org.jspecify.annotations.NullMarked;
