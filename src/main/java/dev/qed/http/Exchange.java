package dev.qed.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qed.service.Reply;
import dev.qed.service.Service;
import dev.qed.service.api.Problem;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request to {@code /v1}, from its headers to the last byte of its response. All its state
 * belongs to the event loop of its connection.
 */
final class Exchange {
  static final String NDJSON = "application/x-ndjson";

  private static final byte[] HEARTBEAT = "{\"heartbeat\":true}\n".getBytes(UTF_8);

  private final long arrivalNanos = System.nanoTime();
  private final Context loop = Vertx.currentContext();
  private final RoutingContext context;
  private final HttpServerRequest request;
  private final HttpServerResponse response;
  private final Traffic.Link link;
  private final Backend backend;
  private final Traffic traffic;

  /** The reply that was sent: null for a stream, and where the caller left first. */
  private final CompletableFuture<@Nullable Reply> closed = new CompletableFuture<>();

  private @Nullable CompletableFuture<?> work;
  private long heldBytes;
  private int unfinishedWrites;
  private long writingSinceNanos;

  Exchange(RoutingContext context, Backend backend) {
    this.context = context;
    this.request = context.request();
    this.response = request.response();
    this.backend = backend;
    this.traffic = backend.traffic();
    HttpConnection connection = request.connection();
    this.link = new Traffic.Link(connection.remoteAddress(true), connection.localAddress(true));
    traffic.opened(link, this);
    context.addEndHandler(
        end -> {
          if (end.failed()) {
            callerLeft();
          }
        });
    if (response.closed()) {
      callerLeft();
    }
  }

  RoutingContext context() {
    return context;
  }

  Service service() {
    return backend.service();
  }

  Telemetry telemetry() {
    return backend.telemetry();
  }

  HttpServerRequest request() {
    return request;
  }

  String id() {
    return response.headers().get(CommonHeaders.REQUEST_ID);
  }

  long arrivalNanos() {
    return arrivalNanos;
  }

  CompletionStage<@Nullable Reply> closed() {
    return closed;
  }

  boolean isOver() {
    return closed.isDone() || response.ended();
  }

  /** Whether the caller has left something untaken for that long. */
  boolean hasStalledFor(long millis) {
    return unfinishedWrites > 0
        && System.nanoTime() - writingSinceNanos >= TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** Counts bytes against the server's memory until the end; false if it has too many. */
  boolean hold(long bytes) {
    heldBytes += bytes;
    return traffic.hold(bytes);
  }

  void onLoop(Runnable action) {
    loop.runOnContext(nothing -> action.run());
  }

  /** Goes on when the work has ended. The caller's leaving cancels it. */
  <T> void await(CompletableFuture<T> started, Consumer<T> then) {
    work = started;
    var unused = started.thenAccept(result -> onLoop(() -> then.accept(result)));
  }

  void refuse(Problem.Code code, String detail) {
    send(Reply.of(Problem.of(code, detail)));
  }

  void send(Reply reply) {
    if (isOver()) {
      return;
    }
    Telemetry.annotateSpan(reply);
    begin(reply.httpStatus(), reply.mediaType());
    switch (reply.httpStatus()) {
      case 401 -> response.putHeader("WWW-Authenticate", Access.challenge(request));
      case 415 -> response.putHeader(HttpHeaders.ACCEPT_ENCODING, "gzip");
      case 503 -> response.putHeader("Retry-After", "1");
      default -> {}
    }
    hold(reply.body().length - heldBytes);
    track(response.end(Buffer.buffer(reply.body()))).onComplete(written -> close(reply));
  }

  /**
   * Sends the head of a stream, and then a heartbeat at that interval unless it is 0. From any
   * thread.
   */
  void beginStream(long heartbeatMs) {
    onLoop(
        () -> {
          if (isOver()) {
            return;
          }
          begin(200, NDJSON);
          // Asks nginx to pass each line on as it comes.
          track(response.setChunked(true).putHeader("X-Accel-Buffering", "no").writeHead());
          if (heartbeatMs > 0) {
            long timer = loop.owner().setPeriodic(heartbeatMs, id -> beat());
            var unused = closed.thenRun(() -> loop.owner().cancelTimer(timer));
          }
        });
  }

  private void beat() {
    if (!isOver() && unfinishedWrites == 0) {
      track(response.write(Buffer.buffer(HEARTBEAT)));
    }
  }

  /** Writes a line of a stream that has begun, from any thread. */
  CompletionStage<?> writeLine(byte[] line) {
    CompletableFuture<@Nullable Void> taken = new CompletableFuture<>();
    onLoop(
        () -> {
          if (isOver()) {
            taken.cancel(false);
            return;
          }
          track(response.write(Buffer.buffer(line)))
              .onComplete(taken::complete, taken::completeExceptionally);
        });
    return taken;
  }

  void endStream() {
    if (!isOver()) {
      track(response.end()).onComplete(written -> close(null));
    }
  }

  private void callerLeft() {
    close(null);
    if (work != null) {
      work.cancel(false);
    }
  }

  private void begin(int status, String mediaType) {
    response
        .setStatusCode(status)
        .putHeader(
            HttpHeaders.CONTENT_TYPE,
            mediaType.equals(Reply.TEXT) ? Reply.TEXT + "; charset=utf-8" : mediaType);
    if (traffic.phase() != Traffic.Phase.SERVING) {
      response.putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
    }
  }

  private Future<Void> track(Future<Void> write) {
    if (unfinishedWrites++ == 0) {
      writingSinceNanos = System.nanoTime();
    }
    return write.onComplete(written -> unfinishedWrites--);
  }

  private void close(@Nullable Reply sent) {
    if (!closed.isDone()) {
      traffic.closed(link, this, heldBytes);
      closed.complete(sent);
    }
  }
}
