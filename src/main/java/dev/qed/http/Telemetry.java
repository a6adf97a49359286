package dev.qed.http;

import dev.qed.http.config.QedConfig;
import dev.qed.service.Operation;
import dev.qed.service.Reply;
import dev.qed.service.Service;
import dev.qed.service.json.Spelling;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.trace.Span;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Metrics, log lines and span attributes. None holds anything of a request's content. */
@Singleton
final class Telemetry {
  private static final Logger LOG = Logger.getLogger("qed");
  private static final Duration[] BUCKETS =
      LongStream.of(1, 5, 25, 100, 250, 1000, 2500, 10_000, 60_000, 300_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record Labels(String operation, String method, String status) {}

  private final MeterRegistry registry;
  private final boolean logRequests;
  private final Map<Labels, Counter> counters = new ConcurrentHashMap<>();
  private final Map<String, Timer> timers = new ConcurrentHashMap<>();

  /** One that records as usual, but for nobody. */
  static Telemetry unwatched() {

    return new Telemetry(new CompositeMeterRegistry().add(new SimpleMeterRegistry()), false);
  }

  private Telemetry(MeterRegistry registry, boolean logRequests) {
    this.registry = registry;
    this.logRequests = logRequests;
  }

  @Inject
  Telemetry(MeterRegistry registry, QedConfig config, Service service, Traffic traffic) {
    this(registry, config.logRequests());
    Gauge.builder("qed.queue.depth", service::waiting)
        .description("Requests that wait for a worker")
        .register(registry);
    Gauge.builder("qed.workers.busy", service::busyWorkers)
        .description("Workers at work")
        .register(registry);
    Gauge.builder("qed.workers", () -> service.settings().workers())
        .description("Workers, busy or not")
        .register(registry);
    Gauge.builder("qed.bodies.bytes", traffic::heldBytes)
        .description("Memory held by bodies on their way in or out")
        .register(registry);
  }

  /** Records the exchange when it has closed. */
  void observe(String operation, Exchange exchange) {
    var unused = exchange.closed().thenAccept(reply -> record(operation, exchange, reply));
  }

  /** Must come before the response, with which the span ends. */
  static void annotateSpan(Reply reply) {
    Span.current()
        .setAttribute("qed.method", reply.method())
        .setAttribute("qed.status", reply.outcome());
  }

  void jobEnded(@Nullable Operation operation, Reply reply, Exchange batch) {
    count(
        new Labels(
            operation == null ? "none" : Spelling.of(operation), reply.method(), reply.outcome()));
    logBug(reply, batch);
  }

  private void record(String operation, Exchange exchange, @Nullable Reply reply) {
    long nanos = System.nanoTime() - exchange.arrivalNanos();
    String unsent = exchange.request().response().ended() ? "ok" : "cancelled";
    Labels labels =
        reply == null
            ? new Labels(operation, Reply.NO_METHOD, unsent)
            : new Labels(operation, reply.method(), reply.outcome());
    count(labels);
    timers.computeIfAbsent(operation, this::timer).record(nanos, TimeUnit.NANOSECONDS);
    if (reply != null) {
      logBug(reply, exchange);
    }
    if (logRequests) {
      withId(
          exchange,
          () ->
              LOG.infof(
                  "%s method=%s status=%s ms=%d",
                  operation, labels.method(), labels.status(), nanos / 1_000_000));
    }
  }

  private void count(Labels labels) {
    counters.computeIfAbsent(labels, this::counter).increment();
  }

  private Counter counter(Labels labels) {
    return Counter.builder("qed.requests")
        .description(
            "Requests and jobs of batches, by the status of the answer or the problem's code")
        .tag("operation", labels.operation())
        .tag("method", labels.method())
        .tag("status", labels.status())
        .register(registry);
  }

  private Timer timer(String operation) {
    return Timer.builder("qed.request.duration")
        .description("From the arrival of a request to the last byte of its response")
        .tag("operation", operation)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  /** An exception's message may quote a formula, so only its type and frames are logged. */
  private static void logBug(Reply reply, Exchange exchange) {
    Throwable bug = reply.bug();
    if (bug != null) {
      Throwable origin = bug.getCause() == null ? bug : bug.getCause();
      Throwable frames = new IllegalStateException(origin.getClass().getName());
      frames.setStackTrace(origin.getStackTrace());
      withId(exchange, () -> LOG.error("A request failed", frames));
    }
  }

  private static void withId(Exchange exchange, Runnable logging) {
    MDC.put("requestId", exchange.id());
    try {
      logging.run();
    } finally {
      MDC.remove("requestId");
    }
  }
}
