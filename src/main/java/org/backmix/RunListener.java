package org.backmix;

/** Follows a run, and may cancel it. A study may call it from several threads. */
@FunctionalInterface
public interface RunListener {
  /**
   * Called some twenty times a second at most, and perhaps never in a short run.
   *
   * @param activity a few words for people, which may change between releases
   * @param fraction of that activity done, or NaN if it is not known
   */
  void progress(String activity, double fraction);

  /** Polled often; once it is true, the run throws {@code CancellationException}. */
  default boolean cancelled() {
    return false;
  }
}
