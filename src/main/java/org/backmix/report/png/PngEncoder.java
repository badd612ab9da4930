package org.backmix.report.png;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Encodes an RGB image as PNG. In a JVM that has just started, ImageIO takes longer to load its
 * plug-ins and try its row filters than a chart takes to draw: it adds about a sixth to the
 * processor time of a whole command with three figures.
 */
public final class PngEncoder {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte BITS = 8;
  private static final byte TRUE_COLOUR = 2;

  private PngEncoder() {}

  /** The image must be of {@code TYPE_INT_RGB}. */
  public static byte[] encode(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    byte[] rows = new byte[height * (1 + 3 * width)];
    Arrays.fill(rows, (byte) 0xff);
    int[] white = new int[width];
    Arrays.fill(white, 0xffffffff);
    for (int y = 0; y < height; y++) {
      copyInk(pixels, y * width, white, rows, y * (1 + 3 * width));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(out, "IHDR", header.put(BITS).put(TRUE_COLOUR).array());
    chunk(out, "IDAT", deflate(rows));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  /** Copies what is not white in one unfiltered row; most of a chart is skipped at native speed. */
  private static void copyInk(int[] pixels, int from, int[] white, byte[] rows, int to) {
    rows[to] = 0;
    int width = white.length;
    int x = 0;
    while (x < width) {
      int blank = Arrays.mismatch(pixels, from + x, from + width, white, x, width);
      if (blank < 0) {
        return;
      }
      for (x += blank; x < width && pixels[from + x] != white[x]; x++) {
        int pixel = pixels[from + x];
        rows[to + 1 + 3 * x] = (byte) (pixel >> 16);
        rows[to + 2 + 3 * x] = (byte) (pixel >> 8);
        rows[to + 3 + 3 * x] = (byte) pixel;
      }
    }
  }

  private static byte[] deflate(byte[] rows) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(rows);
    deflater.finish();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      out.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return out.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, data.length + 4);
    out.writeBytes(chunk.putInt((int) crc.getValue()).array());
  }
}
