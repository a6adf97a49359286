package dev.qed.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.service.Requests;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar beside a collector, set up by OpenTelemetry's own variables. */
class TracingIT {
  private record Export(String path, String authorization, String spans) {}

  private final List<Export> exports = new CopyOnWriteArrayList<>();
  private final Vertx vertx = Vertx.vertx();

  @AfterEach
  void stop() {
    vertx.close();
  }

  /** Takes HTTP/1.1, and HTTP/2 for gRPC. */
  private String collector() {
    HttpServer server =
        vertx
            .createHttpServer()
            .requestHandler(
                request ->
                    request
                        .body()
                        .onSuccess(
                            body -> {
                              exports.add(
                                  new Export(
                                      request.uri(),
                                      request.getHeader("Authorization"),
                                      body.toString()));
                              request.response().putHeader("grpc-status", "0").end();
                            }));
    return "http://127.0.0.1:"
        + server
            .listen(0, "127.0.0.1")
            .toCompletionStage()
            .toCompletableFuture()
            .join()
            .actualPort();
  }

  @ParameterizedTest
  @ValueSource(strings = {"QED_LOG_REQUESTS", "QUARKUS_HTTP_ACCESS_LOG_ENABLED"})
  void theWarmUpGetsPastTheKeysAndLeavesNoSpanOrLine(String log) {
    try (var server =
        RunningJar.start(
            Map.of(
                log,
                "true",
                "QED_API_KEYS",
                "first, second",
                "QED_WARM_UP_MS",
                "2000",
                "QUARKUS_LOG_CATEGORY__QED__LEVEL",
                "DEBUG",
                "OTEL_EXPORTER_OTLP_ENDPOINT",
                collector(),
                "OTEL_EXPORTER_OTLP_PROTOCOL",
                "http/protobuf",
                "OTEL_BSP_SCHEDULE_DELAY",
                "50"),
            RunningJar.BRIEF)) {
      RunningJar.await("it has warmed up", () -> server.log().contains("Warmed up"));
      assertThat(server.post("/v1/abduce", "{}").statusCode()).isEqualTo(401);
      RunningJar.await("a span has come", () -> exports.toString().contains("/v1/abduce"));
      RunningJar.await("a line has come", () -> server.log().contains("abduce"));
      assertThat(exports.toString()).doesNotContain("/v1/sat");
      assertThat(server.log())
          .containsPattern("Warmed up with [1-9]")
          .doesNotContain("/v1/sat", "sat method=", "WARN", "ERROR");
      assertThat(server.get("/q/metrics").body()).contains("abduce").doesNotContain("\"sat\"");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OTEL_EXPORTER_OTLP_ENDPOINT, /base/, http/protobuf, /base/v1/traces",
    "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT, /my/spans/, http/protobuf, /my/spans/",
    "OTEL_EXPORTER_OTLP_ENDPOINT, '', '', /opentelemetry.proto.collector.trace.v1.TraceService/Export"
  })
  void spansGoWhereTheSpecificationSays(
      String variable, String path, String protocol, String expected) {
    try (var server =
        RunningJar.start(
            Map.of(
                variable,
                collector() + path,
                "OTEL_EXPORTER_OTLP_PROTOCOL",
                protocol,
                "OTEL_EXPORTER_OTLP_HEADERS",
                "x-team=a, Authorization=Basic%20a+b%2C%24%7Bc%7D%5C$$==",
                "OTEL_SERVICE_NAME",
                "prover",
                "OTEL_RESOURCE_ATTRIBUTES",
                "service.name=overruled,region=far%20north",
                "OTEL_BSP_SCHEDULE_DELAY",
                "50"),
            RunningJar.BRIEF)) {
      assertThat(server.post("/v1/eliminate", Requests.SMALL).statusCode()).isEqualTo(200);
      RunningJar.await("a span has come", () -> exports.toString().contains("/v1/eliminate"));
      assertThat(exports).extracting(Export::path).containsOnly(expected);
      assertThat(exports).extracting(Export::authorization).containsOnly("Basic a+b,${c}\\$$==");
      assertThat(exports.toString())
          .contains("qed.status", "prover", "far north")
          .doesNotContain("exists", "overruled");
    }
  }
}
