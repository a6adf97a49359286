package dev.qed.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.service.Requests;
import java.util.List;
import org.junit.jupiter.api.Test;

class SarifReportTest {
  private final JsonNode run =
      Requests.parse(SarifReport.of(new Results(List.of(), "x in {0} or a[i](1) or \\[j\\](2)")))
          .at("/runs/0");

  @Test
  void aCallersTextMakesNeitherAPlaceholderNorALink() {
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text").asText())
        .isEqualTo("x in {{0}} or a\\[i\\](1) or \\\\\\[j\\\\\\](2)");
  }

  @Test
  void aRunIsAFlowThroughItsLines() {
    JsonNode counterexample =
        Requests.parse(
            Requests.json(
                "{'values': {}, 'trace': [{'procedure': 'p', 'line': 3, 'values': {'i': '0'}}]}"));
    var finding =
        new Finding(
            Outcome.REFUTED, 5, 0, "it", "it fails", counterexample, null, null, true, false);
    var results = new Results(List.of(new FileResult("p.qed", List.of(finding), 0)), null);
    JsonNode result = Requests.parse(SarifReport.of(results)).at("/runs/0/results/0");
    JsonNode step = result.at("/codeFlows/0/threadFlows/0/locations/0/location");
    assertThat(step.at("/physicalLocation/region/startLine").asInt()).isEqualTo(3);
    assertThat(step.at("/message/text").asText()).isEqualTo("p: i = 0");
    assertThat(result.at("/properties/concrete").asBoolean()).isTrue();
  }

  @Test
  void eachRuleHasTheTextsThatGitHubRequires() {
    assertThat(run.at("/tool/driver/rules"))
        .hasSize(4)
        .allSatisfy(
            rule -> {
              for (String part : List.of("shortDescription", "fullDescription", "help")) {
                assertThat(rule.at("/" + part + "/text").asText())
                    .isNotEmpty()
                    .hasSizeLessThan(1024);
              }
            });
  }
}
