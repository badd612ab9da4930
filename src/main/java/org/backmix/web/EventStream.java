package org.backmix.web;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Server-sent events, of which only the newest of each kind is kept. A page that opens late gets
 * them all, and a slow one skips what is out of date, so nothing queues up.
 */
final class EventStream {
  /** Only a write shows that a page has been closed. */
  private static final long HEARTBEAT_MILLIS = 15_000;

  private final Map<String, Event> newest = new LinkedHashMap<>();
  private long count;
  private boolean closed;

  private record Event(long number, byte[] bytes) {}

  /** The data must be on one line. */
  synchronized void send(String kind, String data) {
    String text = "event: " + kind + "\ndata: " + data + "\n\n";
    newest.remove(kind);
    newest.put(kind, new Event(++count, text.getBytes(StandardCharsets.UTF_8)));
    notifyAll();
  }

  synchronized void withdraw(String kind) {
    newest.remove(kind);
  }

  synchronized void close() {
    closed = true;
    send("stop", "{}");
  }

  /** Writes events until the page goes away or the broadcast closes. */
  void stream(OutputStream out) throws IOException, InterruptedException {
    long sent = 0;
    for (boolean last = false; !last; ) {
      List<Event> events;
      synchronized (this) {
        awaitNews(sent);
        events = List.copyOf(newest.values());
        last = closed;
      }
      out.write(new byte[] {':', '\n'});
      for (Event event : events) {
        if (event.number > sent) {
          out.write(event.bytes);
          sent = event.number;
        }
      }
      out.flush();
    }
  }

  private void awaitNews(long sent) throws InterruptedException {
    long end = System.nanoTime() / 1_000_000 + HEARTBEAT_MILLIS;
    long left = HEARTBEAT_MILLIS;
    while (count == sent && left > 0) {
      wait(left);
      left = end - System.nanoTime() / 1_000_000;
    }
  }
}
