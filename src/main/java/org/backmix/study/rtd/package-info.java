/** Finds the residence time distribution, from a tracer sent through the steady flows. Internal. */
@NullMarked
package org.backmix.study.rtd;

import org.jspecify.annotations.NullMarked;
