/** Runs and checks a grid of cases, in parts that outlive an interruption. Internal. */
@NullMarked
package org.backmix.study.sweep;

import org.jspecify.annotations.NullMarked;
