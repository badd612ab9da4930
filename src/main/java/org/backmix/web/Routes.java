package org.backmix.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The three things that the server answers, each under a secret that other users of the machine
 * cannot guess. No path is ever taken for a file's name.
 */
final class Routes implements HttpHandler {
  private static final int MAX_BODY = 1 << 16;
  private static final Map<String, String> METHODS =
      Map.of("/", "GET", "/events", "GET", "/set", "POST");

  private static final SecureRandom RANDOM = new SecureRandom();

  private final String root = secret();
  private final String ticket = secret();
  private final AtomicBoolean ticketUsed = new AtomicBoolean();
  private final String page;
  private final LiveSession session;
  private final EventStream events;

  Routes(String page, LiveSession session, EventStream events) {
    this.page = page;
    this.session = session;
    this.events = events;
  }

  /** The path of the page, without its closing slash. */
  String root() {
    return root;
  }

  /** A path that leads to the page only once, since anyone may read a browser's command line. */
  String ticket() {
    return ticket;
  }

  private static String secret() {
    byte[] bytes = new byte[16];
    RANDOM.nextBytes(bytes);
    return "/" + HexFormat.of().formatHex(bytes);
  }

  /** The time that it takes does not tell how much of the secret was right. */
  private static boolean opens(String path, String secret) {
    String start = path.substring(0, Math.min(path.length(), secret.length()));
    return MessageDigest.isEqual(
        secret.getBytes(StandardCharsets.UTF_8), start.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      headers.set("Cache-Control", "no-store");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Content-Security-Policy", "frame-ancestors 'none'");
      String whole = String.valueOf(exchange.getRequestURI().getRawPath());
      String path = whole.substring(Math.min(whole.length(), root.length()));
      String method = METHODS.get(path);
      if (!local(exchange.getRequestHeaders())) {
        reply(exchange, 403, "text/plain", "Backmix answers only its own page, on this machine.");
      } else if ((opens(whole, root) && path.isEmpty())
          || (opens(whole, ticket) && !ticketUsed.getAndSet(true))) {
        headers.set("Location", root + "/");
        exchange.sendResponseHeaders(303, -1);
      } else if (!opens(whole, root)) {
        reply(exchange, 403, "text/plain", "Open the whole address that `backmix watch` printed.");
      } else if (method == null) {
        reply(exchange, 404, "text/plain", "There is no such page.");
      } else if (!method.equals(exchange.getRequestMethod())) {
        headers.set("Allow", method);
        exchange.sendResponseHeaders(405, -1);
      } else if (path.equals("/")) {
        reply(exchange, 200, "text/html", page);
      } else if (path.equals("/set")) {
        set(exchange);
      } else {
        headers.set("Content-Type", "text/event-stream");
        exchange.sendResponseHeaders(200, 0);
        events.stream(exchange.getResponseBody());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * A foreign Host is a site that has pointed its name at this machine, and a foreign Origin is a
   * script of another page. The port is free, so that an SSH tunnel may use any.
   */
  private static boolean local(Headers request) {
    List<String> hosts = request.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !hosts.get(0).matches("(?i)(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
      return false;
    }
    String own = "http://" + hosts.get(0);
    return request.getOrDefault("Origin", List.of()).stream().allMatch(own::equalsIgnoreCase);
  }

  private void set(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
    if (body.length > MAX_BODY) {
      reply(exchange, 413, "text/plain", "The settings are too long.");
    } else {
      long revision = session.change(new String(body, StandardCharsets.UTF_8).lines().toList());
      reply(exchange, 200, "text/plain", Long.toString(revision));
    }
  }

  private static void reply(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(status, head ? -1 : bytes.length);
    if (!head) {
      exchange.getResponseBody().write(bytes);
    }
  }
}
