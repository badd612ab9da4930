/**
 * Thermodynamic properties of the fluid: enthalpy, heat capacity, volume and equilibrium, all
 * behind {@link org.backmix.thermo.Thermo}. Internal.
 */
@NullMarked
package org.backmix.thermo;

import org.jspecify.annotations.NullMarked;
