package org.backmix.result;

import java.util.function.Supplier;

/** Follows a computation and may cancel it. A study may call it from several threads. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Polled often; once true, the computation throws {@code CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /**
   * Called some twenty times a second at most.
   *
   * @param fraction of the work done, or NaN if that is not known
   */
  default void progress(String activity, double fraction) {}

  /**
   * Offers the transient so far, as often as {@link #progress}; ask for it only within the call.
   */
  default void partial(Supplier<Series> trace) {}

  /** For the many inner runs of a study: cancels with this monitor, and reports nothing. */
  default Monitor quiet() {
    Monitor outer = this;
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return outer.cancelled();
      }
    };
  }
}
