/** Plug flow with no fixed grid, where each parcel of fluid is a batch. */
@NullMarked
package org.backmix.dynamics.parcel;

import org.jspecify.annotations.NullMarked;
