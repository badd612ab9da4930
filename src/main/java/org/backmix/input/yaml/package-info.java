/** Text files and YAML, as trees of nodes that know their place in the file. */
@NullMarked
package org.backmix.input.yaml;

import org.jspecify.annotations.NullMarked;
