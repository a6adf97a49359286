package dev.qed.http.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qed.service.Operation;
import dev.qed.service.Reply;
import dev.qed.service.Service;
import dev.qed.service.json.Spelling;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A request, as its caller would send it: a whole script, or else JSON.
 *
 * @param scriptTimeoutMs what a script names in the query, as JSON does in a field
 */
public record Exercise(Operation operation, String body, @Nullable String scriptTimeoutMs) {
  Exercise within(int timeoutMs) {
    return isScript()
        ? new Exercise(operation, body, String.valueOf(timeoutMs))
        : with("timeoutMs", timeoutMs);
  }

  Exercise proved() {
    return isScript()
        ? new Exercise(
            operation, "(set-option :produce-proofs true)" + body + "(get-proof)", scriptTimeoutMs)
        : with("proof", true);
  }

  /** Sends it over the connection. The headers are whole lines. */
  public CompletableFuture<Integer> postTo(MemoryConnection connection, String headers) {
    String query = scriptTimeoutMs == null ? "" : "?timeoutMs=" + scriptTimeoutMs;
    String type = "Content-Type: " + (isScript() ? Reply.TEXT : Reply.JSON) + "\r\n";
    return connection.post("/v1/" + Spelling.of(operation) + query, type + headers, body);
  }

  /** Hands it to the service, past no route. */
  public CompletableFuture<Reply> submitTo(Service service) {
    return isScript()
        ? service.script(body.getBytes(UTF_8), scriptTimeoutMs, System.nanoTime())
        : service.submit(operation, body.getBytes(UTF_8));
  }

  private boolean isScript() {
    return operation == Operation.SMTLIB;
  }

  private Exercise with(String field, Object value) {
    return new Exercise(operation, "{\"" + field + "\":" + value + "," + body.substring(1), null);
  }
}
