package motesim.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/** Serves the live page, and the state that it asks for. No request changes anything. */
public final class LiveServer implements AutoCloseable {
  private static final int THREADS = 8;
  private static final Pattern PLACE = Pattern.compile("(?:(\\[.+]|[^:/]+):)?(\\d{1,5})");
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|[\\d.]+|\\[[\\p{XDigit}:]+])(:\\d+)?");

  private static final String MAIN =
      """
      <div id="alarm" class="banner" role="alert" hidden></div>
      <header><h1 id="network">motesim</h1><p id="headline" aria-live="polite"></p>
      <noscript>This page needs JavaScript.</noscript></header>
      <main class="live">
      <section id="attention" class="alarm" hidden><h2>Needs attention</h2>
      <ul id="alerts" aria-live="polite"></ul></section>
      <section id="waiting" role="status" hidden></section>
      <div id="quantities"></div>
      <section class="chart"><h2>Mean</h2><div id="mean" class="plot"></div>
      <p>The gateway's own answer in each epoch. Gaps are shaded.</p></section>
      <section class="chart"><h2>Disagreement</h2><div id="disagreement" class="plot"></div>
      <p>The variance of the estimates that reached the gateway.</p></section>
      <section class="chart"><h2>Motes counted</h2><div id="counted" class="plot"></div>
      <p>How many readings the gateway's answer covers, if the protocol knows.</p></section>
      <section><h2>Motes</h2><table><thead><tr><th>Mote</th><th>Last heard</th><th>Readings</th><th>Cell</th>
      <th>Estimate</th>
      <th>Radio on</th><th>Links, and the share of packets delivered</th></tr></thead>
      <tbody id="motes"></tbody></table><p id="shown"></p></section>
      </main>
      """;

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final LiveState state;
  private final String policy;
  private final byte[] page;

  private LiveServer(HttpServer server, LiveState state) {
    this.server = server;
    this.state = state;
    Assets assets = Assets.load("fit.js", "readings.js", "live.js");
    policy = assets.policy() + "; connect-src 'self'";
    page = (assets.opening("motesim", policy) + MAIN + assets.ending()).getBytes(UTF_8);
  }

  /**
   * Starts to serve.
   *
   * @param place PORT for loopback, or ADDRESS:PORT. Port 0 is any that is free
   */
  public static LiveServer start(String place, LiveState state) {
    Matcher parts = PLACE.matcher(place);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
      throw new BadInputException(
          "--serve is " + Wording.quoted(place) + "; expected PORT or ADDRESS:PORT");
    }
    String host = parts.group(1) == null ? "127.0.0.1" : parts.group(1);
    // Without these, a phone that leaves in the middle of a request keeps its thread for ever.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
    HttpServer server;
    try {
      server = HttpServer.create(new InetSocketAddress(host, Integer.parseInt(parts.group(2))), 0);
    } catch (IOException e) {
      throw new RunFailedException("cannot serve on " + place + ": " + e.getMessage(), e);
    }
    var live = new LiveServer(server, state);
    server.setExecutor(live.threads);
    server.createContext("/", live::handle);
    server.start();
    return live;
  }

  /** Returns the page's address. */
  public String url() {
    InetSocketAddress bound = server.getAddress();
    String host = bound.getAddress().isAnyLocalAddress() ? "0.0.0.0" : bound.getHostString();
    boolean brackets = bound.getAddress() instanceof Inet6Address && host.contains(":");
    return "http://" + (brackets ? "[" + host + "]" : host) + ":" + bound.getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getPath();
      if (!method.equals("GET") && !method.equals("HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        refuse(exchange, HttpURLConnection.HTTP_BAD_METHOD, "This page is read-only.");
      } else if (isForeign(exchange.getRequestHeaders().getFirst("Host"))) {
        refuse(exchange, HttpURLConnection.HTTP_FORBIDDEN, "Open this page as " + url());
      } else if (path.equals("/")) {
        reply(exchange, HttpURLConnection.HTTP_OK, "text/html", page);
      } else if (path.equals("/state.json")) {
        byte[] json = state.json(Instant.now()).toString().getBytes(UTF_8);
        reply(exchange, HttpURLConnection.HTTP_OK, "application/json", json);
      } else if (path.equals("/favicon.ico")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_NO_CONTENT, -1);
      } else {
        refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "There is no such page.");
      }
    }
  }

  /** A site could point its own name at loopback, and so read the page from a visitor's browser. */
  private boolean isForeign(@Nullable String host) {
    return server.getAddress().getAddress().isLoopbackAddress()
        && host != null
        && !LOCAL_HOST.matcher(host).matches()
        && !url().equalsIgnoreCase("http://" + host + "/");
  }

  private void refuse(HttpExchange exchange, int status, String reason) throws IOException {
    reply(exchange, status, "text/plain", (reason + "\n").getBytes(UTF_8));
  }

  private void reply(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", policy);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cache-Control", "no-store");
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }
}
