package org.backmix.dynamics;

import java.util.List;

/** A node that holds nothing, and only shares out what enters. */
abstract sealed class Junction extends Node permits Divider, Separator {
  Junction(String name, List<String> outletNames, Setting setting) {
    super(name, outletNames, setting);
  }

  /** The share of the volume that takes this outlet, where flows are fixed. */
  abstract double flowShare(int outlet);
}
