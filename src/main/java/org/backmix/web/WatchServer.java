package org.backmix.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.report.html.ReportPage;

/** Serves the live page of one scenario file, to this machine only. */
public final class WatchServer implements AutoCloseable {
  private static final long POLL_MILLIS = 40;
  private static final long GOODBYE_MILLIS = 500;

  private final HttpServer server;
  private final EventStream events = new EventStream();
  private final LiveSession session;
  final Routes routes;
  private final ExecutorService requests = Executors.newCachedThreadPool(WatchServer::daemon);
  private final Thread runner;
  private final Thread watcher = daemon(this::watchFiles);

  /**
   * Starts to serve.
   *
   * @param port 0 for any that is free
   * @throws InputException if there is no such file, or a setting does not suit it
   */
  WatchServer(Path file, List<String> settings, int port) throws IOException {
    checkInput(file, settings);
    // Otherwise the end of each event waits some 40 ms for the acknowledgement of its start.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try {
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (BindException e) {
      throw new IOException(
          "port "
              + port
              + (port < 1024 ? " is in use, or is reserved" : " is in use")
              + ". Give another with --port, or leave --port out to get a free one",
          e);
    }
    session = new LiveSession(file, settings, events);
    runner = daemon(session);
    runner.start();
    watcher.start();
    routes = new Routes(ReportPage.live(file.toString()), session, events);
    server.createContext("/", routes);
    server.setExecutor(requests);
    server.start();
  }

  /**
   * Serves until Ctrl-C, or until the thread is interrupted.
   *
   * @param port 0 for any that is free
   * @throws InputException if there is no such file, or a setting does not suit it
   * @throws IOException if the port is in use
   */
  public static void serve(
      Path file, List<String> settings, int port, boolean openBrowser, PrintStream out)
      throws IOException {
    try (WatchServer server = new WatchServer(file, settings, port)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      String origin = "http://127.0.0.1:" + server.address().getPort();
      out.println("Watching " + file + " at " + origin + server.routes.root() + "/");
      out.println("Save the file or move a slider to run it again. Ctrl-C stops.");
      if (openBrowser && !Browser.open(origin + server.routes.ticket())) {
        out.println("No browser could be started. Open that address in one.");
      }
      out.flush();
      server.watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  InetSocketAddress address() {
    return server.getAddress();
  }

  /** Cancels the run, and tells the pages before it hangs up. */
  @Override
  public synchronized void close() {
    if (requests.isShutdown()) {
      return;
    }
    watcher.interrupt();
    runner.interrupt();
    session.change(List.of());
    events.close();
    requests.shutdown();
    try {
      requests.awaitTermination(GOODBYE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.stop(0);
  }

  /** A fault inside the file is for the page to show, since the next save may fix it. */
  private static void checkInput(Path file, List<String> settings) {
    Scenario scenario;
    try {
      scenario = ScenarioLoader.read(file, List.of());
    } catch (InputException e) {
      if (Files.isRegularFile(file)) {
        return;
      }
      throw e;
    }
    ScenarioLoader.set(scenario, settings);
  }

  private void watchFiles() {
    try {
      while (true) {
        Thread.sleep(POLL_MILLIS);
        session.checkFiles();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "watch");
    thread.setDaemon(true);
    return thread;
  }
}
