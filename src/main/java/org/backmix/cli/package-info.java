/** Reads the command line, and runs its commands. Internal. */
@NullMarked
package org.backmix.cli;

import org.jspecify.annotations.NullMarked;
