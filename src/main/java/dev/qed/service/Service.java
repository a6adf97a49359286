package dev.qed.service;

import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.reason.Method;
import dev.qed.script.Version;
import dev.qed.service.api.Info;
import dev.qed.service.api.Status;
import dev.qed.service.json.RecordWriter;
import dev.qed.service.json.Spelling;
import dev.qed.service.pool.WorkerPool;
import dev.qed.syntax.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * qed without a transport. It is cheap to create, starts threads only when there is work, and needs
 * no closing before the JVM exits.
 *
 * <p>No call blocks or throws, and each future completes with a reply, for bad input too.
 * Cancelling a future stops its work.
 */
public final class Service implements AutoCloseable {
  private final Settings settings;
  private final WorkerPool pool;
  private final Glance glance;
  private final AtomicInteger batches = new AtomicInteger();

  public Service(Settings settings) {
    this.settings = settings;
    this.glance = new Glance(settings);
    this.pool = new WorkerPool(settings.workers(), settings.queue(), settings.requestMemoryBytes());
  }

  public CompletableFuture<Reply> submit(Operation operation, byte[] json) {
    return submit(operation, json, System.nanoTime());
  }

  /** Answers a request whose time has run since that {@link System#nanoTime}. */
  public CompletableFuture<Reply> submit(Operation operation, byte[] json, long arrivalNanos) {
    return pool.submit(RequestTask.arrivedAt(arrivalNanos, operation, json, settings));
  }

  /**
   * As {@link #submit}, but while a worker is free, a tiny request may take a millisecond of the
   * calling thread instead.
   */
  public CompletableFuture<Reply> answerOrSubmit(
      Operation operation, byte[] json, long arrivalNanos) {
    Optional<Reply> reply =
        Glance.fits(operation, json) && pool.hasFreeWorker()
            ? glance.answer(operation, json, arrivalNanos)
            : Optional.empty();
    return reply.isPresent()
        ? CompletableFuture.completedFuture(reply.get())
        : submit(operation, json, arrivalNanos);
  }

  /** Answers as {@link #submit} would if the program had come in JSON. */
  public CompletableFuture<Reply> verify(PlainProgram program, long arrivalNanos) {
    return pool.submit(RequestTask.of(program, arrivalNanos, settings));
  }

  /** Runs an SMT-LIB script. The timeout is as the caller wrote it, if it did. */
  public CompletableFuture<Reply> script(
      byte[] script, @Nullable String timeoutMs, long arrivalNanos) {
    long millis;
    try {
      millis =
          settings.timeoutMs(timeoutMs == null ? null : numberOrZero(timeoutMs), Place.NOWHERE);
    } catch (InputException e) {
      return CompletableFuture.completedFuture(Reply.of(e));
    }
    return pool.submit(
        new ScriptTask(
            script, settings.limits(), arrivalNanos + TimeUnit.MILLISECONDS.toNanos(millis)));
  }

  /** Zero is out of range, so what is no number gets the message that names the range. */
  private static long numberOrZero(String text) {
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
  }

  /**
   * Runs a batch, and gives the sink a line for each job as it ends.
   *
   * @return empty once the sink has taken every line, or the problem for which no job ran
   */
  public CompletableFuture<Optional<Reply>> batch(byte[] json, BatchSink sink) {
    CompletableFuture<Optional<Reply>> end = new CompletableFuture<>();
    // Each batch keeps up to a job per worker in the pool, past the queue's bound.
    if (batches.incrementAndGet() > 1 + settings.queue() / settings.workers()) {
      batches.decrementAndGet();
      end.complete(Optional.of(Reply.overloaded("Too many batches are running.")));
      return end;
    }
    CompletableFuture<BatchTask.Plan> plan = pool.submit(new BatchTask(json, settings));
    var unusedEnd =
        end.whenComplete(
            (refusal, cancellation) -> {
              batches.decrementAndGet();
              plan.cancel(false);
            });
    var unusedStart =
        plan.thenAccept(
            jobs -> {
              if (jobs.refusal() == null) {
                new Batch(jobs.entries(), pool, settings, sink, end).start();
              } else {
                end.complete(Optional.of(jobs.refusal()));
              }
            });
    return end;
  }

  public Reply info() {
    Map<String, String> theories = new LinkedHashMap<>();
    for (Method method : Method.values()) {
      theories.put(method.id(), method.theory());
    }
    Limits limits = settings.limits();
    Info info =
        new Info(
            "qed",
            Version.TEXT,
            Arrays.stream(Operation.values()).map(Spelling::of).toList(),
            List.of(Method.values()),
            theories,
            new Info.Bounds(
                settings.workers(),
                settings.queue(),
                settings.defaultTimeoutMs(),
                settings.maxTimeoutMs(),
                settings.maxBodyBytes(),
                limits.resultChars(),
                limits.nesting(),
                limits.digits(),
                settings.maxJobs(),
                settings.requestMemoryBytes()));
    return new Reply(
        200, Reply.JSON, RecordWriter.toBytes(info), Spelling.of(Status.OK), Reply.NO_METHOD, null);
  }

  public Settings settings() {
    return settings;
  }

  /** The requests that wait for a worker. */
  public int waiting() {
    return pool.waiting();
  }

  public int busyWorkers() {
    return pool.busyWorkers();
  }

  /** Answers all unfinished and later requests with {@code overloaded}. */
  @Override
  public void close() {
    pool.close();
  }
}
