/** Internal. One description of each chart, which both the page and the PNG writer draw. */
@NullMarked
package org.backmix.chart;

import org.jspecify.annotations.NullMarked;
