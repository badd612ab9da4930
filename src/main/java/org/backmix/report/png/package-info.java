/** Draws a chart as a PNG image, with JFreeChart. Internal. */
@NullMarked
package org.backmix.report.png;

import org.jspecify.annotations.NullMarked;
