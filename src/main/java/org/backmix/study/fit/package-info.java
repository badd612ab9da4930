/** The {@code fit} study. Internal. */
@NullMarked
package org.backmix.study.fit;

import org.jspecify.annotations.NullMarked;
