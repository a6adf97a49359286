package dev.qed.service;

import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.syntax.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How much the service does at once, and its limits.
 *
 * @param workers requests that are worked on at once
 * @param queue requests that may wait for a worker
 * @param defaultTimeoutMs the time of a request that names none
 * @param maxTimeoutMs the most that a request may name
 * @param maxBodyBytes the size of a request body
 * @param maxJobs the jobs of one batch
 * @param requestMemoryBytes what one request may hold, by its budget's estimate
 * @param limits on nesting, digits and the size of an answer
 */
public record Settings(
    int workers,
    int queue,
    long defaultTimeoutMs,
    long maxTimeoutMs,
    int maxBodyBytes,
    int maxJobs,
    long requestMemoryBytes,
    Limits limits) {
  public static Settings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new Settings(
        runtime.availableProcessors(),
        1024,
        10_000,
        300_000,
        20 << 20,
        100_000,
        runtime.maxMemory() / 2,
        Limits.DEFAULT);
  }

  /** The time of a request that asked for so much, or for nothing. */
  long timeoutMs(@Nullable Long asked, Place place) {
    if (asked != null && (asked < 1 || asked > maxTimeoutMs)) {
      throw new InputException(
          InputException.Code.INVALID_REQUEST,
          "timeoutMs must be a whole number from 1 to " + maxTimeoutMs + ".",
          place);
    }
    return asked == null ? defaultTimeoutMs : asked;
  }

  /** Up to a year, which keeps the arithmetic of deadlines from overflowing. */
  public Settings withMaxTimeoutMs(long millis) {
    long most = Math.min(millis, Duration.ofDays(365).toMillis());
    return new Settings(
        workers,
        queue,
        Math.min(defaultTimeoutMs, most),
        most,
        maxBodyBytes,
        maxJobs,
        requestMemoryBytes,
        limits);
  }

  public Settings withWorkers(int count, int waiting) {
    return new Settings(
        count,
        waiting,
        defaultTimeoutMs,
        maxTimeoutMs,
        maxBodyBytes,
        maxJobs,
        requestMemoryBytes,
        limits);
  }

  Settings withLimits(Limits other) {
    return new Settings(
        workers,
        queue,
        defaultTimeoutMs,
        maxTimeoutMs,
        maxBodyBytes,
        maxJobs,
        requestMemoryBytes,
        other);
  }
}
