/**
 * Reads a gas mechanism from a file in Cantera's YAML format, with Cantera's meaning. What is not
 * supported, and would change a result, is refused by name. Internal.
 */
@NullMarked
package org.backmix.input.mechanism;

import org.jspecify.annotations.NullMarked;
