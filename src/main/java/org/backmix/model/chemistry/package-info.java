/** The fluid, its species and their rate laws, as the user described them. Internal. */
@NullMarked
package org.backmix.model.chemistry;

import org.jspecify.annotations.NullMarked;
