package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Feed;
import org.backmix.solver.Partials;
import org.jspecify.annotations.Nullable;

/** What flows in one stream: each species, then enthalpy, then a liquid's volume. */
final class MaterialStream {
  final String name;
  final double[] flux;

  /** What stands for each entry in the Jacobian. */
  final int[] ids;

  /** The unit that it leaves; null for a feed, and for streams that have been mixed. */
  final @Nullable Node source;

  MaterialStream(String name, Setting setting, @Nullable Node source) {
    this.name = name;
    this.source = source;
    flux = new double[setting.pipeWidth()];
    ids = new int[flux.length];
    Arrays.fill(ids, Partials.NONE);
  }

  static MaterialStream of(Feed feed, Setting setting) {
    MaterialStream pipe = new MaterialStream(feed.name(), setting, null);
    for (int s = 0; s < setting.species; s++) {
      pipe.flux[s] = feed.flow() * feed.concentrations()[s];
    }
    setting.complete(pipe.flux, feed.flow(), feed.temperature());
    return pipe;
  }
}
