package dev.qed.http;

import dev.qed.http.config.QedConfig;
import dev.qed.http.warmup.MemoryConnection;
import dev.qed.logic.InputException;
import dev.qed.service.BatchSink;
import dev.qed.service.Operation;
import dev.qed.service.PlainProgram;
import dev.qed.service.Reply;
import dev.qed.service.Service;
import dev.qed.service.Settings;
import dev.qed.service.json.Spelling;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a request from its route to the service, and the reply back. Nothing here waits. */
@Singleton
final class Dispatcher {
  private static final String TIMEOUT = "timeoutMs";
  private static final String HEARTBEAT = "heartbeatMs";
  private static final long MIN_HEARTBEAT_MS = 100;

  private final Backend real;
  private final Settings settings;
  private final QedConfig config;
  private final Access access;

  private final WarmUp warmUp;

  Dispatcher(
      Service service,
      Settings settings,
      QedConfig config,
      Access access,
      Traffic traffic,
      Telemetry telemetry,
      WarmUp warmUp) {
    this.real = new Backend(service, traffic, telemetry);
    this.settings = settings;
    this.config = config;
    this.access = access;

    this.warmUp = warmUp;
  }

  CompletionStage<Void> ask(Operation operation, RoutingContext context) {
    return post(
        Spelling.of(operation),
        context,
        (exchange, body) ->
            exchange.await(
                exchange.service().answerOrSubmit(operation, body, exchange.arrivalNanos()),
                exchange::send));
  }

  /** Takes a request in JSON, or the program itself with the other fields in the query. */
  CompletionStage<Void> verify(RoutingContext context) {
    return post(
        Spelling.of(Operation.VERIFY),
        context,
        (exchange, body) -> {
          HttpServerRequest request = exchange.request();
          String type = String.valueOf(request.getHeader(HttpHeaders.CONTENT_TYPE));
          exchange.await(
              !type.contains("json") && PlainProgram.isIn(body)
                  ? exchange
                      .service()
                      .verify(
                          new PlainProgram(body, request.params().entries()),
                          exchange.arrivalNanos())
                  : exchange.service().submit(Operation.VERIFY, body, exchange.arrivalNanos()),
              exchange::send);
        });
  }

  CompletionStage<Void> script(RoutingContext context) {
    return post(
        Spelling.of(Operation.SMTLIB),
        context,
        (exchange, body) -> {
          for (String name : context.request().params().names()) {
            Spelling.indexOf("parameter", name, List.of(TIMEOUT), null);
          }
          String timeoutMs = context.request().getParam(TIMEOUT);
          exchange.await(
              exchange.service().script(body, timeoutMs, exchange.arrivalNanos()), exchange::send);
        });
  }

  CompletionStage<Void> batch(RoutingContext context) {
    return post(
        "batch",
        context,
        (exchange, body) -> {
          long heartbeatMs = heartbeatMs(exchange.request());
          BatchSink lines =
              new BatchSink() {
                @Override
                public void begin() {
                  exchange.beginStream(heartbeatMs);
                }

                @Override
                public CompletionStage<?> write(
                    byte[] line, @Nullable Operation operation, Reply reply) {
                  exchange.telemetry().jobEnded(operation, reply, exchange);
                  return exchange.writeLine(line);
                }
              };
          exchange.await(
              exchange.service().batch(body, lines),
              refusal -> refusal.ifPresentOrElse(exchange::send, exchange::endStream));
        });
  }

  /** 0 where none is asked for. Parameters that are nothing like it are not qed's business. */
  private static long heartbeatMs(HttpServerRequest request) {
    for (String name : request.params().names()) {
      if (name.toLowerCase(Locale.ROOT).startsWith("heart")) {
        Spelling.indexOf("parameter", name, List.of(HEARTBEAT), null);
      }
    }
    String asked = request.getParam(HEARTBEAT);
    if (asked != null
        && !(asked.matches("\\d{1,9}") && Long.parseLong(asked) >= MIN_HEARTBEAT_MS)) {
      throw new InputException(
          InputException.Code.INVALID_REQUEST,
          HEARTBEAT + " must be a whole number from " + MIN_HEARTBEAT_MS + " to 999999999.");
    }
    return asked == null ? 0 : Long.parseLong(asked);
  }

  CompletionStage<Void> info(RoutingContext context) {
    return open(
        context,
        exchange -> {
          if (admit("info", exchange)) {
            exchange.send(exchange.service().info());
          }
        });
  }

  private CompletionStage<Void> post(
      String route, RoutingContext context, BiConsumer<Exchange, byte[]> start) {
    return open(
        context,
        exchange -> {
          if (admit(route, exchange)) {
            new Upload(exchange, settings.maxBodyBytes())
                .receive(
                    config.connectionTimeoutMs(),
                    body -> guarded(exchange, () -> start.accept(exchange, body)));
          }
          exchange.request().resume();
        });
  }

  private CompletionStage<Void> open(RoutingContext context, Consumer<Exchange> handler) {
    Exchange exchange = new Exchange(context, backendFor(context));
    // Quarkus REST fails if the response has ended by the time that the route returns.
    exchange.onLoop(() -> guarded(exchange, () -> handler.accept(exchange)));
    return exchange.closed().thenRun(() -> {});
  }

  private Backend backendFor(RoutingContext context) {
    if (MemoryConnection.is(context.request().connection())) {
      return warmUp.backend();
    }
    warmUp.giveWay();
    return real;
  }

  private static void guarded(Exchange exchange, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      exchange.send(Reply.of(e));
    }
  }

  /** Whether it may go on. If not, it has been answered. */
  private boolean admit(String route, Exchange exchange) {
    exchange.telemetry().observe(route, exchange);
    access.refusal(exchange.context()).map(Reply::of).ifPresent(exchange::send);
    if (real.traffic().phase() == Traffic.Phase.REFUSING) {
      exchange.send(Reply.overloaded("This replica is shutting down."));
    }
    return !exchange.isOver();
  }
}
