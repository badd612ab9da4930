package org.backmix.study.sweep;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The finished points of one part of a sweep, appended to a file in order.
 *
 * <p>The file opens with a key that stands for the scenario and the part. Each point follows as its
 * length, its bytes and a checksum over those, its number and the key. So neither a point torn by a
 * kill nor one of another scenario can be read as a result. After the last point may come one more
 * entry, with the numbers of the points that did not pass their check, for a merge to check again.
 *
 * @param size the number of points in the finished part
 */
record PartFile(Path file, byte[] key, int size) {
  private static final int LONGEST_POINT = 1 << 24;

  /** Whether the file was begun for this scenario and part. */
  boolean matches() throws IOException {
    return Arrays.equals(keyFound(), key);
  }

  /** The key that the file opens with, or as much of one as there is. */
  byte[] keyFound() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(key.length);
    } catch (NoSuchFileException e) {
      return new byte[0];
    }
  }

  /** How many sound points the file holds. */
  int count() throws IOException {
    try (Reader reader = read()) {
      return reader.skip(size);
    }
  }

  /** The points that failed their check or could not be checked, counted within this part. */
  int[] doubtful() throws IOException {
    try (Reader reader = read()) {
      reader.skip(size);
      byte[] bytes = reader.entry();
      int[] numbers = new int[bytes == null ? 0 : bytes.length / Integer.BYTES];
      if (bytes != null) {
        ByteBuffer.wrap(bytes).asIntBuffer().get(numbers);
      }
      return numbers;
    }
  }

  void noteDoubtful(List<Integer> numbers) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(numbers.size() * Integer.BYTES);
    numbers.forEach(bytes::putInt);
    try (Writer writer = append()) {
      writer.entry(bytes.array());
    }
  }

  Reader read() throws IOException {
    return new Reader(Files.newInputStream(file), key);
  }

  /** Opens the file after its last sound point, or empties it if it is another scenario's. */
  Writer append() throws IOException {
    FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (!lock(channel)) {
        throw new IOException("another run is working on " + file);
      }
      return new Writer(channel, key, size);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  static boolean inUse(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return !lock(channel);
    }
  }

  /** False if another run holds the file. */
  private static boolean lock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems have no locks; the checksums still guard the results.
      return true;
    }
  }

  private static int checksum(byte[] key, int number, byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(key);
    crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    crc.update(bytes);
    return (int) crc.getValue();
  }

  static final class Reader implements Closeable {
    private final DataInputStream in;
    private final byte[] key;
    private final boolean matches;
    private int count;
    private long soundLength;

    private Reader(InputStream stream, byte[] key) throws IOException {
      this.key = key;
      in = new DataInputStream(new BufferedInputStream(stream));
      matches = Arrays.equals(in.readNBytes(key.length), key);
      soundLength = matches ? key.length : 0;
    }

    /** Null at the end, or at the first point that is not sound. */
    @Nullable SweepPoint next() throws IOException {
      byte[] bytes = entry();
      return bytes == null ? null : SweepPoint.of(bytes);
    }

    private byte @Nullable [] entry() throws IOException {
      try {
        int length = matches ? in.readInt() : -1;
        if (length < 0 || length > LONGEST_POINT) {
          return null;
        }
        byte[] bytes = in.readNBytes(length);
        if (in.readInt() != checksum(key, count, bytes)) {
          return null;
        }
        count++;
        soundLength += length + 2 * Integer.BYTES;
        return bytes;
      } catch (EOFException e) {
        return null;
      }
    }

    private int skip(int most) throws IOException {
      boolean sound = true;
      while (sound && count < most) {
        sound = entry() != null;
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  static final class Writer implements SweepWorkers.Sink, Closeable {
    /** How many points an earlier run had finished. */
    final int kept;

    /** Whether the file held the work of another scenario. */
    final boolean displaced;

    private final DataOutputStream out;
    private final byte[] key;
    private int count;

    private Writer(FileChannel channel, byte[] key, int size) throws IOException {
      this.key = key;
      // Read through the same channel: closing any other would release the lock.
      Reader earlier = new Reader(Channels.newInputStream(channel), key);
      kept = earlier.skip(size);
      count = kept;
      displaced = !earlier.matches && channel.size() > key.length;
      channel.truncate(earlier.soundLength).position(earlier.soundLength);
      out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
      if (!earlier.matches) {
        out.write(key);
      }
    }

    @Override
    public void add(SweepPoint point) throws IOException {
      entry(point.bytes());
    }

    private void entry(byte[] bytes) throws IOException {
      out.writeInt(bytes.length);
      out.write(bytes);
      out.writeInt(checksum(key, count++, bytes));
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
