/** A plug-flow tube whose parcels are separate batches: in a transient, and for steady states. */
@NullMarked
package org.backmix.dynamics.parcel;

import org.jspecify.annotations.NullMarked;
