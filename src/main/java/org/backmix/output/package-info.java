/** Internal. Results as terminal text, JSON and CSV, and the folder that holds them. */
@NullMarked
package org.backmix.output;

import org.jspecify.annotations.NullMarked;
