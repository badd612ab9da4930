/**
 * The public Java API, which starts at {@link org.backmix.Simulation}. Every number is in SI units.
 * The packages below this one are internal, and may change in any release.
 */
@NullMarked
package org.backmix;

import org.jspecify.annotations.NullMarked;
