/** Builds the page of a report and of the live view: its markup and its data. Internal. */
@NullMarked
package org.backmix.report.html;

import org.jspecify.annotations.NullMarked;
