/** Takes a scenario to its outcome and its files, for the commands, page and API. Internal. */
@NullMarked
package org.backmix.engine;

import org.jspecify.annotations.NullMarked;
