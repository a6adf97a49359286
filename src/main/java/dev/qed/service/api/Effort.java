package dev.qed.service.api;

import dev.qed.budget.StopReason;
import dev.qed.logic.Place;
import dev.qed.reason.Method;
import dev.qed.service.json.Inline;
import dev.qed.syntax.Warnings;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The fields that every answer has beside its status. */
public record Effort(
    @Schema(
            implementation = String.class,
            enumeration = {"timeout", "memory", "result-size", "incomplete"},
            description =
                "Why something is unknown: what ran out, or that the problem is outside what is decidable and the heuristics ran dry.")
        @Nullable StopReason reason,
    @Schema(required = true) Method method,
    @Schema(required = true) Stats stats,
    @Schema(
            nullable = true,
            description =
                "Input that is legal, but probably not what was meant. Left out if empty.")
        @Nullable List<InputWarning> warnings)
    implements Inline {
  public record InputWarning(
      @Schema(required = true) String detail,
      @Schema(description = "The JSON Pointer of the field.") @Nullable String pointer,
      @Schema(description = "From 1, within the string at the pointer.") @Nullable Integer line,
      @Schema(description = "From 1.") @Nullable Integer column) {
    static InputWarning of(Warnings.Entry entry) {
      Place place = entry.place();
      return new InputWarning(
          entry.detail(),
          place.pointer(),
          place.line() > 0 ? place.line() : null,
          place.column() > 0 ? place.column() : null);
    }
  }

  public record Stats(
      @Schema(required = true, description = "Since the request arrived.") double timeMs) {}

  public static Effort since(long arrivalNanos, Method method, @Nullable StopReason reason) {
    long micros = (System.nanoTime() - arrivalNanos) / 1000;
    return new Effort(reason, method, new Stats(micros / 1000.0), null);
  }

  /** For an answer that has warnings of its own kind. */
  public Effort withoutWarnings() {
    return new Effort(reason, method, stats, null);
  }

  public Effort with(Warnings found) {
    List<InputWarning> all = found.list().stream().map(InputWarning::of).toList();
    return new Effort(reason, method, stats, all.isEmpty() ? null : all);
  }
}
