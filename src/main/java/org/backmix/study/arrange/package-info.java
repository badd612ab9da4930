/** The {@code arrange} study. Internal. */
@NullMarked
package org.backmix.study.arrange;

import org.jspecify.annotations.NullMarked;
