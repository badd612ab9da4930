/**
 * The checker's own solution of a plant in time, with tubes by the method of characteristics.
 * Internal.
 */
@NullMarked
package org.backmix.verification.startup;

import org.jspecify.annotations.NullMarked;
