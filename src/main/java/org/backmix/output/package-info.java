/** Puts results into words and data files: terminal text, JSON and CSV. Internal. */
@NullMarked
package org.backmix.output;

import org.jspecify.annotations.NullMarked;
