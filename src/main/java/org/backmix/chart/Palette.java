package org.backmix.chart;

import java.util.List;

/** Colours, as 0xRRGGBB, that readers with any common colour blindness can tell apart. */
public final class Palette {
  /** The six chromatic colours of Okabe and Ito that show on white, then two of Paul Tol's. */
  public static final List<Integer> LINES =
      List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x882255, 0x999933);

  public static final int NEUTRAL = 0x30363d;

  /** From clear solvent to a strong solution. Each ramp changes steadily in lightness. */
  public static final List<Integer> CONCENTRATION =
      List.of(0xffffff, 0xa8dfd8, 0x4fb6cf, 0x2383bd, 0x22519e, 0x14246b);

  public static final List<Integer> TEMPERATURE =
      List.of(0xfffbe0, 0xfedd85, 0xfca546, 0xee6028, 0xc02028, 0x70041f);

  /** Samples of viridis, for heat maps. */
  public static final List<Integer> MAP =
      List.of(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725);

  private Palette() {}

  /** The colour of a {@link Chart.Curve}. */
  public static int line(int index) {
    return index < 0 ? NEUTRAL : LINES.get(index % LINES.size());
  }

  /** The colour at a fraction of the way along a ramp. */
  public static int along(List<Integer> ramp, double fraction) {
    double position = Math.max(0, Math.min(1, fraction)) * (ramp.size() - 1);
    int below = Math.min(ramp.size() - 2, (int) position);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (ramp.get(below) >> shift) & 0xff;
      int to = (ramp.get(below + 1) >> shift) & 0xff;
      colour |= (int) Math.round(from + (to - from) * (position - below)) << shift;
    }
    return colour;
  }
}
