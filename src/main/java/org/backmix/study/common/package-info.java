/** What the studies share. Internal. */
@NullMarked
package org.backmix.study.common;

import org.jspecify.annotations.NullMarked;
