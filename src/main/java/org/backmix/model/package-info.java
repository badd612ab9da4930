/** What the user described, immutable and in SI units. */
@NullMarked
package org.backmix.model;

import org.jspecify.annotations.NullMarked;
