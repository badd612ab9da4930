package org.backmix.study.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The points of some journals, one from each in turn, read from disk as they are asked for. */
record MergedPoints(List<PartFile> journals, int count) implements Iterable<SweepPoint> {
  @Override
  public Iterator<SweepPoint> iterator() {
    List<PartFile.Reader> readers = new ArrayList<>();
    return new Iterator<>() {
      private int given;

      @Override
      public boolean hasNext() {
        return given < count;
      }

      @Override
      public SweepPoint next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int turn = given++ % journals.size();
        try {
          if (turn == readers.size()) {
            readers.add(journals.get(turn).read());
          }
          SweepPoint point = readers.get(turn).next();
          if (point == null || !hasNext()) {
            for (PartFile.Reader reader : readers) {
              reader.close();
            }
          }
          if (point == null) {
            throw new IOException("another run changed " + journals.get(turn).file());
          }
          return point;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
