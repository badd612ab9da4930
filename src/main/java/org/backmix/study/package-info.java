/** Answers the one question that a scenario may ask. Internal. */
@NullMarked
package org.backmix.study;

import org.jspecify.annotations.NullMarked;
