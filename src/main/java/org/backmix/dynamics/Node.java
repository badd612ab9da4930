package org.backmix.dynamics;

import java.util.List;
import org.backmix.solver.Partials;

/** A unit or a product: streams mix at its inlet, and it fills its outlets. */
abstract sealed class Node permits Junction, Reactor {
  final String name;
  final Setting setting;
  final MaterialStream inlet;
  final MaterialStream[] outlets;
  MaterialStream[] incoming = {};

  /** Its place in the network's list. */
  int index;

  Node(String name, List<String> outletNames, Setting setting) {
    this.name = name;
    this.setting = setting;
    inlet = new MaterialStream(name, setting, null);
    outlets = new MaterialStream[outletNames.size()];
    for (int i = 0; i < outlets.length; i++) {
      outlets[i] = new MaterialStream(outletNames.get(i), setting, this);
    }
  }

  /** From the inlet and the state, writes the outlets and this node's part of f. */
  abstract void evaluate(double[] y, double[] f);

  /** States this node's partials, and gives its outlets their ids. It has just been evaluated. */
  abstract void partials(double[] y, Partials partials, BalanceIntegrals ledger);

  /** Mixes what comes in. */
  final void gather() {
    double[] mixed = inlet.flux;
    if (incoming.length > 0) {
      System.arraycopy(incoming[0].flux, 0, mixed, 0, mixed.length);
    }
    for (int i = 1; i < incoming.length; i++) {
      double[] flux = incoming[i].flux;
      for (int k = 0; k < mixed.length; k++) {
        mixed[k] += flux[k];
      }
    }
  }

  /** Unless it is constant, the inlet is an unknown of its own, which keeps the Jacobian sparse. */
  void numberAlgebraics(Numbering numbering) {
    boolean varies = false;
    for (MaterialStream pipe : incoming) {
      varies |= pipe.source != null;
    }
    for (int k = 0; varies && k < inlet.ids.length; k++) {
      inlet.ids[k] = setting.live(k) ? numbering.take(1) : Partials.NONE;
    }
  }

  /** States how the inlet depends on the outlets upstream, once all of those have their ids. */
  final void inletPartials(Partials partials) {
    for (MaterialStream pipe : incoming) {
      for (int k = 0; k < pipe.ids.length; k++) {
        partials.add(inlet.ids[k], pipe.ids[k], 1);
      }
    }
  }
}
