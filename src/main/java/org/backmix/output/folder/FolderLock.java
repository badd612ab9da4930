package org.backmix.output.folder;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** Shuts out other threads and processes. It leaves no file behind, and a kill releases it. */
final class FolderLock implements Closeable {
  /** The system's locks belong to a process, so its threads must take turns by other means. */
  private static final Set<Path> HELD = new HashSet<>();

  /** One look may catch a lock file between the finding of its name and its deletion. */
  private static final int SIGHTINGS = 10;

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Waits for the lock that this file stands for. */
  static FolderLock take(Path file) throws IOException {
    awaitTurn(file);
    try {
      // Only a deleted lock file is written to, so one that keeps its name is not ours.
      for (int seen = 0; seen < SIGHTINGS; ) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        lock(channel);
        if (channel.size() == 0) {
          return new FolderLock(file, channel);
        }
        channel.close();
        seen = file.toFile().length() > 0 ? seen + 1 : 0;
      }
      throw new IOException(file + " is in the way; remove it");
    } catch (IOException | RuntimeException e) {
      endTurn(file);
      throw e;
    }
  }

  /** Deletes the file, and marks it so that a process which is waiting on it starts afresh. */
  @Override
  public void close() {
    try (channel) {
      Files.deleteIfExists(file);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // The results are already in place, and a lock file that stays behind does no harm.
    } finally {
      endTurn(file);
    }
  }

  private static void lock(FileChannel channel) throws FileLockInterruptionException {
    try {
      channel.lock();
    } catch (FileLockInterruptionException e) {
      throw e;
    } catch (IOException e) {
      // Some cluster file systems have no locks; one run at a time is still safe there.
    }
  }

  private static void awaitTurn(Path file) throws InterruptedIOException {
    synchronized (HELD) {
      while (!HELD.add(file)) {
        try {
          HELD.wait();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("interrupted while waiting for " + file);
        }
      }
    }
  }

  private static void endTurn(Path file) {
    synchronized (HELD) {
      HELD.remove(file);
      HELD.notifyAll();
    }
  }
}
