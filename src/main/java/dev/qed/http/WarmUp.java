package dev.qed.http;

import dev.qed.http.config.QedConfig;
import dev.qed.http.warmup.Course;
import dev.qed.http.warmup.Exercise;
import dev.qed.http.warmup.MemoryConnection;
import dev.qed.service.Service;
import dev.qed.service.Settings;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Solves practice requests after the start, so that callers meet compiled code. They take the real
 * routes and show a key as any caller must, as that code costs a small request more than solving it
 * does. But they come over a connection in memory and go to a backend of their own, so they leave
 * no trace in metrics or logs. A real request ends the one under way, and the next waits until the
 * server is idle again.
 */
@Singleton
final class WarmUp {
  private static final Logger LOG = Logger.getLogger("qed");
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** After this many times its own length it gives up, as real requests have done its work. */
  private static final int PATIENCE = 4;

  /** So it does after this many real requests: its new classes would undo their compiled code. */
  private static final int ENOUGH_REQUESTS = 20_000;

  private final LongAdder realRequests = new LongAdder();
  private final long lengthNanos;
  private final String credentials;
  private final boolean hasAccessLog;
  private final Settings settings;
  private final Traffic traffic;
  private final Vertx vertx;
  private @Nullable MemoryConnection connection;
  private volatile @Nullable Backend backend;
  private volatile boolean running;
  private volatile @Nullable CompletableFuture<?> exercise;
  private volatile long quietFromNanos;

  WarmUp(
      QedConfig config,
      @ConfigProperty(name = "quarkus.http.access-log.enabled", defaultValue = "false")
          boolean hasAccessLog,
      Settings settings,
      Traffic traffic,
      Vertx vertx) {
    List<String> keys = config.apiKeys().orElse(List.of());
    this.lengthNanos = TimeUnit.MILLISECONDS.toNanos(config.warmUpMs());
    this.credentials =
        keys.isEmpty() ? "" : "Authorization: Bearer " + keys.get(0).strip() + "\r\n";
    this.hasAccessLog = hasAccessLog;
    this.settings = settings;
    this.traffic = traffic;
    this.vertx = vertx;
  }

  void start(@Observes StartupEvent event) {
    if (lengthNanos > 0) {
      running = true;
      // The rest of the start and the first probe for readiness come before it, too.
      giveWay();
      Thread thread = new Thread(this::run, "qed-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The backend for its requests. */
  Backend backend() {
    return Objects.requireNonNull(backend);
  }

  void giveWay() {
    if (running) {
      realRequests.increment();
      quietFromNanos = System.nanoTime() + QUIET_NANOS;
      CompletableFuture<?> underWay = exercise;
      if (underWay != null) {
        underWay.cancel(false);
      }
    }
  }

  private void run() {
    try (Service service = new Service(settings.withWorkers(1, 1))) {
      backend = new Backend(service, new Traffic(Long.MAX_VALUE), Telemetry.unwatched());
      LOG.debugf("Warmed up with %d requests", practise());
    } finally {
      running = false;
      exercise = null;
      disconnect();
    }
  }

  /** Solves requests in the server's idle time, and returns how many were answered with 200. */
  private int practise() {
    long end = System.nanoTime() + PATIENCE * lengthNanos;
    Course course = new Course();
    long usedNanos = 0;
    int solved = 0;
    while (usedNanos < lengthNanos && traffic.phase() == Traffic.Phase.SERVING) {
      long start = System.nanoTime();
      if (start - end >= 0 || realRequests.sum() > ENOUGH_REQUESTS) {
        break;
      }
      if (traffic.isIdle() && start - quietFromNanos >= 0) {
        solved += solve(course.next((double) usedNanos / lengthNanos)) ? 1 : 0;
        usedNanos += System.nanoTime() - start;
      } else {
        LockSupport.parkNanos(QUIET_NANOS / 20);
      }
    }
    return solved;
  }

  private boolean solve(Exercise next) {
    try {
      // Quarkus's access log would show every request that takes a route.
      int status =
          hasAccessLog
              ? await(next.submitTo(backend().service())).httpStatus()
              : await(next.postTo(connection(), credentials));
      return status == 200;
    } catch (CancellationException e) {
      disconnect();
      return false;
    }
  }

  private <T> T await(CompletableFuture<T> started) {
    exercise = started;
    return started.join();
  }

  private MemoryConnection connection() {
    if (connection == null) {
      connection = new MemoryConnection(vertx, VertxHttpRecorder.getRootHandler());
    }
    return connection;
  }

  private void disconnect() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
