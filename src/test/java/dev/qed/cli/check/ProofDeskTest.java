package dev.qed.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.InProcess;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Under {@code --certify}, a wrong answer must not pass, however good its proofs are. */
class ProofDeskTest {
  private static final CheckOptions CERTIFY = new CheckOptions(Expectation.UNSAT, true, null, true);
  private static final String TRUE = "procedure p(n: Int) requires n > 5 { assert n > 1; }";
  private static final String FALSE = "procedure p(n: Int) requires n > 0 { assert n > 1; }";
  private static final String LOOP =
      "procedure p() { var i := 0; while (i < 3) { i++; } assert i = 3; }";

  /** How a check of one program ends if it gets the answer for another, changed on the way. */
  private static Outcome outcome(String asked, String answered, Consumer<ObjectNode> change) {
    ObjectNode request = new ProgramQuestion(answered, CERTIFY).request().put("proof", true);
    Response response = new InProcess().ask(Operation.VERIFY, Json.bytes(request));
    change.accept((ObjectNode) response.json());
    Question question = new ProgramQuestion(asked, CERTIFY);
    List<Finding> findings =
        new ProofDesk(CERTIFY)
            .review("p.qed", question, response.json(), question.findings(response));
    return new Results(List.of(new FileResult("p.qed", findings, 0)), null).worst();
  }

  @Test
  void theRightAnswerPasses() {
    assertThat(outcome(TRUE, TRUE, answer -> {})).isEqualTo(Outcome.HOLDS);
    assertThat(outcome(LOOP, LOOP, answer -> {})).isEqualTo(Outcome.HOLDS);
  }

  @Test
  void aGoodProofOfAnotherClaimIsRejected() {
    assertThat(outcome(FALSE, TRUE, answer -> {})).isEqualTo(Outcome.ERROR);
  }

  @Test
  void noConditionMayBeLeftOut() {
    assertThat(outcome(TRUE, TRUE, answer -> answer.remove("conditions"))).isEqualTo(Outcome.ERROR);
    assertThat(outcome(LOOP, LOOP, answer -> answer.withArray("conditions").remove(2)))
        .isEqualTo(Outcome.ERROR);
  }

  @Test
  void aClaimWithoutAProofIsUndecided() {
    assertThat(
            outcome(TRUE, TRUE, answer -> answer.withObject("/conditions/0").remove("certificate")))
        .isEqualTo(Outcome.UNKNOWN);
  }

  @Test
  void anInferredClauseIsNotTakenOnTrust() {
    assertThat(
            outcome(
                LOOP,
                LOOP,
                answer -> answer.withObject("/invariants/0/formula").put("text", "false")))
        .isEqualTo(Outcome.ERROR);
    assertThat(
            outcome(
                LOOP, LOOP, answer -> answer.withObject("/conditions/1").put("status", "unknown")))
        .isEqualTo(Outcome.UNKNOWN);
  }
}
