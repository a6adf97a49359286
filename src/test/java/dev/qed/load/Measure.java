package dev.qed.load;

import dev.qed.http.RunningJar;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The measurements of docs/operations.md. Each starts the packaged jar on loopback, and ends by
 * itself.
 */
public final class Measure {
  /** As the container image runs it, in a gigabyte. */
  static final String[] JVM = {"-Xms512m", "-Xmx512m", "-XX:+UseG1GC", "-XX:MaxGCPauseMillis=50"};

  private static final int WARM_UP_SECONDS = 40;

  private Measure() {}

  public static void main(String[] args) throws Exception {
    switch (args.length == 0 ? "" : args[0]) {
      case "start" -> Speed.start();
      case "rate" -> Rates.steady();
      case "warm-up" -> Rates.fresh();
      case "fairness" -> Speed.fairness();
      case "deadlines" -> Deadlines.run(Path.of(args[1]));
      case "limits" -> Sizes.run();
      case "failover" ->
          new Failover().run(Duration.ofSeconds(args.length > 1 ? Long.parseLong(args[1]) : 600));
      default -> {
        System.err.println(
            "Arguments: start | rate | warm-up | fairness | deadlines FOLDER | limits | failover [SECONDS]");
        System.exit(3);
      }
    }
  }

  static RunningJar warmServer() throws InterruptedException {
    RunningJar server = new RunningJar(RunningJar.freePort(), Map.of(), JVM).awaitReady();
    TimeUnit.SECONDS.sleep(WARM_UP_SECONDS);
    return server;
  }

  /** A full collection, which also brings the JVM's metrics up to date. */
  static void collect(RunningJar server) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    new ProcessBuilder(jcmd, Long.toString(server.process().pid()), "GC.run")
        .start()
        .onExit()
        .join();
  }

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  static double percentile(List<Double> samples, double percent) {
    return samples.stream()
        .sorted()
        .toList()
        .get((int) Math.ceil(percent / 100 * samples.size()) - 1);
  }
}
