/** Describes a chart once, for both the page and the PNG writer. Internal. */
@NullMarked
package org.backmix.chart;

import org.jspecify.annotations.NullMarked;
