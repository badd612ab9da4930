/**
 * Plug flow on an axial grid that moves with the fluid. Each parcel is a batch reactor, and the
 * tube only decides when it leaves. Internal; it knows no chemistry.
 */
@NullMarked
package org.backmix.plugflow;

import org.jspecify.annotations.NullMarked;
