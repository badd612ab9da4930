/** Internal. The command line. */
@NullMarked
package org.backmix.cli;

import org.jspecify.annotations.NullMarked;
