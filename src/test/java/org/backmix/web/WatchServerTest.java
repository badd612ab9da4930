package org.backmix.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchServerTest {
  private static final String TANK =
      """
      parameters: {k: 1 1/min}
      reactions: [{equation: A -> P, k: k}]
      feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
      units: {tank: {type: cstr, volume: 1 L}}
      streams: [fresh -> tank -> product]
      """;

  @TempDir Path folder;
  private Path file;
  private WatchServer server;
  private String host;

  @BeforeEach
  void start() throws IOException {
    file = Files.writeString(folder.resolve("tank.yaml"), TANK);
    server = new WatchServer(file, List.of("k=3 1/min"), 0);
    host = "127.0.0.1:" + server.address().getPort();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  /** A request for a path under the secret. */
  private BufferedReader send(String request, String body, String... headers) throws IOException {
    return sendAsIs(request.replaceFirst(" ", " " + server.routes.root()), body, headers);
  }

  private List<String> answer(String request) throws IOException {
    try (BufferedReader reply = sendAsIs(request, "", "Host: " + host)) {
      return reply.lines().toList();
    }
  }

  /** HTTP 1.0 by hand, since the JDK's client will not send a Host of our choosing. */
  private BufferedReader sendAsIs(String request, String body, String... headers)
      throws IOException {
    Socket socket = new Socket(server.address().getAddress(), server.address().getPort());
    socket.setSoTimeout(60_000);
    String head = request + " HTTP/1.0\r\nContent-Length: " + body.length() + "\r\n";
    String all = head + Stream.of(headers).map(h -> h + "\r\n").collect(Collectors.joining());
    socket.getOutputStream().write((all + "\r\n" + body).getBytes(StandardCharsets.UTF_8));
    return new BufferedReader(
        new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
  }

  private int status(String request, String body, String... headers) throws IOException {
    try (BufferedReader reply = send(request, body, headers)) {
      return Integer.parseInt(reply.readLine().substring(9, 12));
    }
  }

  /** The data of the next event that holds this text. */
  private static String await(BufferedReader events, String text) {
    return events.lines().filter(line -> line.contains(text)).findFirst().orElseThrow();
  }

  @Test
  void itListensOnLoopbackAndAnswersOnlyItsOwnPage() throws IOException {
    assertThat(server.address().getAddress().isLoopbackAddress()).isTrue();
    assertThat(status("GET /", "", "Host: " + host)).isEqualTo(200);
    assertThat(status("GET /", "", "Host: localhost:8080")).isEqualTo(200);
    assertThat(status("POST /set", "", "Host: " + host, "Origin: http://" + host)).isEqualTo(200);
    for (String request : List.of("GET /", "GET /events", "POST /set")) {
      assertThat(status(request, "")).isEqualTo(403);
      assertThat(status(request, "", "Host: localhost.example")).isEqualTo(403);
      for (String origin : List.of("http://other.example", "http://127.0.0.1:1", "null")) {
        assertThat(status(request, "", "Host: " + host, "Origin: " + origin)).isEqualTo(403);
      }
    }
  }

  @Test
  void withoutItsOwnSecretNothingIsServed() throws IOException {
    String root = server.routes.root();
    assertThat(root).matches("/[0-9a-f]{32}");
    try (WatchServer other = new WatchServer(file, List.of(), 0)) {
      for (String start : List.of("", root.substring(0, 32), other.routes.root())) {
        for (String request : List.of("GET %s/", "GET %s/events", "POST %s/set")) {
          List<String> answer = answer(request.replace("%s", start));
          assertThat(answer.get(0)).contains(" 403 ");
          assertThat(answer).noneMatch(line -> line.contains(root) || line.contains("tank"));
        }
      }
    }
    assertThat(answer("GET " + root)).contains("Location: " + root + "/");
  }

  @Test
  void theAddressGivenToTheBrowserWorksOnce() throws IOException {
    String request = "GET " + server.routes.ticket();

    assertThat(answer(request)).contains("Location: " + server.routes.root() + "/");
    assertThat(answer(request).get(0)).contains(" 403 ");
  }

  @Test
  void itServesNoFileAndChangesNothingOnAGet() throws IOException {
    for (String path : List.of("/tank.yaml", "/../tank.yaml", "/page/live.js", file.toString())) {
      assertThat(status("GET " + path, "", "Host: " + host)).isEqualTo(404);
    }
    assertThat(status("GET /set?k=2", "", "Host: " + host)).isEqualTo(405);
    assertThat(status("POST /set", "k".repeat(70_000), "Host: " + host)).isEqualTo(413);
  }

  @Test
  void aPortInUseIsNamedWithTheMend() {
    int port = server.address().getPort();

    assertThatThrownBy(() -> new WatchServer(file, List.of(), port))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("port " + port + " is in use")
        .hasMessageContaining("--port");
  }

  @Test
  void aMissingFileOrAnUnknownParameterIsBadInput() {
    assertThatThrownBy(() -> new WatchServer(folder.resolve("none.yaml"), List.of(), 0))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new WatchServer(file, List.of("z=1"), 0))
        .isInstanceOf(InputException.class);
  }

  @Test
  void settingsAndSavesGiveResultsAndFaults() throws IOException {
    try (BufferedReader events = send("GET /events", "", "Host: " + host)) {
      // X = kτ/(1 + kτ)
      assertThat(await(events, "Conversion of A")).contains("\\u003e0.75\\u003c");
      status("POST /set", "k=4", "Host: " + host);
      assertThat(await(events, "Conversion of A")).contains("\\u003e0.8\\u003c");

      Files.writeString(file, TANK.replace("cstr", "cstrr"));
      assertThat(await(events, "tank.yaml:4:")).contains("cstrr");
      Files.writeString(file, TANK.replace("volume: 1 L", "volume: 6 L"));
      assertThat(await(events, "Conversion of A")).contains("\\u003e0.96\\u003c");

      server.close();
      assertThat(await(events, "event: stop")).isEqualTo("event: stop");
    }
  }
}
