/** The keys of each block of a scenario, and what to say of one that is unknown. */
@NullMarked
package org.backmix.input.keys;

import org.jspecify.annotations.NullMarked;
