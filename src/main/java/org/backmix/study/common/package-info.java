/** Runs the trials of a study, counts their work, and gathers its findings. Internal. */
@NullMarked
package org.backmix.study.common;

import org.jspecify.annotations.NullMarked;
