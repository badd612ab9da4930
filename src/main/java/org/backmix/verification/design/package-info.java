/** The textbook's pictures of a design, and its conditions for the smallest one. Internal. */
@NullMarked
package org.backmix.verification.design;

import org.jspecify.annotations.NullMarked;
