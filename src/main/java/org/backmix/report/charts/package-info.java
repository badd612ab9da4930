/** Describes the charts of a run, which the page and the PNG figures both draw. Internal. */
@NullMarked
package org.backmix.report.charts;

import org.jspecify.annotations.NullMarked;
