package org.backmix.dynamics;

import org.backmix.dynamics.cells.CellRow;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.jspecify.annotations.Nullable;

/** A reactor's equations, with the one of the three parts that its scheme has, if any. */
record ReactorModel(
    ReactorScope scope,
    @Nullable CellRow cells,
    @Nullable LumpedTube lumped,
    @Nullable MovingTubeEquations moving) {
  String name() {
    return scope.unit.name;
  }

  ReactorAccount account() {
    return scope.account;
  }

  boolean isVessel() {
    return scope.scheme == ReactorScope.Scheme.VESSEL;
  }
}
