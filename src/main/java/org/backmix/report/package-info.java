/** Internal. What a run looks like: its charts, the PNG figures, and the page that plays. */
@NullMarked
package org.backmix.report;

import org.jspecify.annotations.NullMarked;
