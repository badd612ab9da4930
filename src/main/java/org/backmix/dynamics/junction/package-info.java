/** Units that only share out what enters: mixers, splitters and separators. */
@NullMarked
package org.backmix.dynamics.junction;

import org.jspecify.annotations.NullMarked;
