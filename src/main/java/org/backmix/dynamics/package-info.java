/** Joins a plant's units into one system of equations, and reads results off its state. */
@NullMarked
package org.backmix.dynamics;

import org.jspecify.annotations.NullMarked;
