/** The equations of vessels, and what all reactors share: their reactions and their walls. */
@NullMarked
package org.backmix.dynamics.reactor;

import org.jspecify.annotations.NullMarked;
