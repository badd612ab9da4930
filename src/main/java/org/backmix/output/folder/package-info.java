/** Replaces the results in a folder safely, and keeps the user's own files. Internal. */
@NullMarked
package org.backmix.output.folder;

import org.jspecify.annotations.NullMarked;
