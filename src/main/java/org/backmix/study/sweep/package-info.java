/** Internal. Runs a grid of cases on all cores, in parts that outlive an interruption. */
@NullMarked
package org.backmix.study.sweep;

import org.jspecify.annotations.NullMarked;
