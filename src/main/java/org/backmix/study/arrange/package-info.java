/** Ranks the orders of a chain of reactors. Internal. */
@NullMarked
package org.backmix.study.arrange;

import org.jspecify.annotations.NullMarked;
