/** Internal. The residence time distribution, from a tracer sent through the steady flows. */
@NullMarked
package org.backmix.study.rtd;

import org.jspecify.annotations.NullMarked;
