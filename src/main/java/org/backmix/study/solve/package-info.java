/** The {@code solve} and {@code optimize} studies. Internal. */
@NullMarked
package org.backmix.study.solve;

import org.jspecify.annotations.NullMarked;
