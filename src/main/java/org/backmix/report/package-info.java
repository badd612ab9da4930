/** Writes what a run looks like: report.html and the PNG figures. Internal. */
@NullMarked
package org.backmix.report;

import org.jspecify.annotations.NullMarked;
