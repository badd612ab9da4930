/**
 * Searches a box of parameters for a root or a least value. It knows nothing of reactors, but it
 * expects what they bring: plateaus, jumps, noise, and points with no value at all. Internal.
 */
@NullMarked
package org.backmix.study.search;

import org.jspecify.annotations.NullMarked;
