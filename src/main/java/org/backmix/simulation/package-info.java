/** Internal. The time march, its events, the tests of steadiness and stability, and the result. */
@NullMarked
package org.backmix.simulation;

import org.jspecify.annotations.NullMarked;
