/** Fits parameters to measurements, and judges the fit by its residuals. Internal. */
@NullMarked
package org.backmix.study.fit;

import org.jspecify.annotations.NullMarked;
