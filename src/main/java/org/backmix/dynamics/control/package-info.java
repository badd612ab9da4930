/** Controllers. */
@NullMarked
package org.backmix.dynamics.control;

import org.jspecify.annotations.NullMarked;
