package dev.qed.load;

import dev.qed.http.RunningJar;
import dev.qed.service.Requests;
import dev.qed.service.json.Encodings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How late answers come, as the caller sees it, for a folder of SMT-LIB files. */
final class Deadlines {
  private static final int PROMISED_MS = 100;

  /** What only the interpreter of scripts takes. */
  private static final Pattern DIALOGUE =
      Pattern.compile("\\(\\s*(push|check-sat-assuming|get-|set-logic\\s+HORN)");

  private Deadlines() {}

  static void run(Path folder) throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(file -> file.toString().endsWith(".smt2")).sorted().toList();
    }
    try (var server = Measure.warmServer()) {
      System.out.print("warming, ");
      pass(server, files, 50);
      pass(server, files, 50);
      pass(server, files, 500);
    }
  }

  private static void pass(RunningJar server, List<Path> files, int timeoutMs) throws IOException {
    List<Double> lateness = new ArrayList<>();
    List<String> late = new ArrayList<>();
    for (Path file : files) {
      String script = Encodings.decode(Files.readAllBytes(file));
      String route =
          file.toString().contains("eliminate")
              ? "/v1/eliminate"
              : DIALOGUE.matcher(script).find() ? "/v1/smtlib" : "/v1/sat";
      String request =
          Requests.MAPPER
              .createObjectNode()
              .put("smtlib", script)
              .put("timeoutMs", timeoutMs)
              .toString();
      double over = Measure.millis(() -> server.post(route, request)) - timeoutMs;
      lateness.add(over);
      if (over > PROMISED_MS) {
        late.add("%s by %.0f ms".formatted(file, over));
      }
    }
    System.out.printf(
        "timeoutMs %d: %d files, %d ran out, the latest by %.0f ms; over %d ms late: %s%n",
        timeoutMs,
        files.size(),
        lateness.stream().filter(over -> over >= 0).count(),
        Measure.percentile(lateness, 100),
        PROMISED_MS,
        late);
  }
}
