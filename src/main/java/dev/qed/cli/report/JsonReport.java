package dev.qed.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.Json;

/** Every finding, for programs to read. */
public final class JsonReport {
  private JsonReport() {}

  public static String of(Results results) {
    ObjectNode report = Json.object().put("exitCode", results.worst().exitCode());
    if (results.failure() != null) {
      report.put("failure", results.failure());
    }
    ObjectNode summary = report.putObject("summary").put("files", results.files().size());
    for (Outcome outcome : Outcome.values()) {
      summary.put(outcome.label(), results.count(outcome));
    }
    if (results.proofsAccepted() > 0) {
      summary.put("proofsAccepted", results.proofsAccepted());
    }
    ArrayNode findings = report.putArray("findings");
    for (FileResult file : results.files()) {
      for (Finding finding : file.findings()) {
        describe(finding, findings.addObject().put("file", file.name()));
      }
    }
    return Json.text(report);
  }

  private static void describe(Finding finding, ObjectNode entry) {
    if (finding.line() > 0) {
      entry.put("line", finding.line());
    }
    if (finding.column() > 0) {
      entry.put("column", finding.column());
    }
    entry
        .put("outcome", finding.outcome().label())
        .put("claim", finding.claim())
        .put("message", finding.message());
    if (finding.counterexample() != null) {
      entry.set("counterexample", finding.counterexample());
    }
    if (finding.missing() != null) {
      entry.put("missing", finding.missing());
    }
    if (finding.mend() != null) {
      entry.put("mend", finding.mend());
    }
    if (finding.concrete() != null) {
      entry.put("concrete", finding.concrete());
    }
    if (finding.isInferred()) {
      entry.put("inferred", true);
    }
  }
}
