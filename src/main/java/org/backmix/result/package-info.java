/** What a run found, as plain data in SI units. Internal. */
@NullMarked
package org.backmix.result;

import org.jspecify.annotations.NullMarked;
