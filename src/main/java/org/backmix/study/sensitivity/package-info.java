/** Finds how strongly results answer each parameter. Internal. */
@NullMarked
package org.backmix.study.sensitivity;

import org.jspecify.annotations.NullMarked;
