package org.backmix.dynamics;

import org.backmix.dynamics.elements.TubeEquations;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.TankRow;
import org.jspecify.annotations.Nullable;

/** A reactor's equations, with the one of the parts that its scheme has, if any. */
record ReactorModel(
    ReactorScope scope,
    @Nullable TankRow tanks,
    @Nullable TubeEquations elements,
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
