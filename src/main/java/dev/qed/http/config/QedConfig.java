package dev.qed.http.config;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The {@code qed.*} settings as given. The service has defaults for those that are optional. */
@ConfigMapping(prefix = "qed")
public interface QedConfig {
  OptionalInt workers();

  OptionalInt queue();

  OptionalLong defaultTimeoutMs();

  OptionalLong maxTimeoutMs();

  Optional<MemorySize> maxBodySize();

  Optional<MemorySize> maxAnswerSize();

  OptionalInt maxJobs();

  OptionalInt maxNesting();

  OptionalInt maxDigits();

  Optional<MemorySize> requestMemory();

  /** All bodies together that are being received, queued or worked on. */
  Optional<MemorySize> bodyMemory();

  Optional<List<String>> apiKeys();

  /** Only {@link ServerSettings} reads it, for Quarkus's CORS. */
  Optional<List<String>> corsOrigins();

  /** For a body to arrive, and for a connection on which nothing is due or taken. */
  @WithDefault("30000")
  long connectionTimeoutMs();

  /** How long it goes on accepting requests after it has turned unready. */
  @WithDefault("0")
  long shutdownDelayMs();

  /** How long accepted requests may then take. */
  @WithDefault("15000")
  long shutdownGraceMs();

  /** How much idle time the warm-up may use. */
  @WithDefault("40000")
  long warmUpMs();

  /** Whether each request gets a line in the log, without its content. */
  @WithDefault("false")
  boolean logRequests();

  /** Only application.properties reads it. It is here so that Quarkus accepts the name. */
  @WithDefault("false")
  boolean logJson();
}
