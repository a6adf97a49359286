package dev.qed.certificate;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.checker.Nodes;
import dev.qed.checker.Premises;
import dev.qed.checker.ProofChecker;
import dev.qed.checker.Rejection;
import dev.qed.logic.InputException;
import dev.qed.proof.Proof;
import dev.qed.proof.ProofWriter;
import dev.qed.proof.Proofs;
import dev.qed.proof.Unproved;
import dev.qed.proof.lemma.LemmaProver;
import java.util.stream.IntStream;

/**
 * Writes the refutation of a script that is known to be unsatisfiable. It solves the script anew,
 * so the answer never waits on the proof, and asking for no proof costs nothing.
 */
public final class Prover {
  private Prover() {}

  /**
   * Needs a stack of {@link Terms#STACK_BYTES}. It throws {@link Stopped} only if the request is
   * cancelled, and gives back the memory that it charged.
   *
   * @param script declarations, definitions and assertions, with at most one check
   * @param maxChars the longest proof that the caller can use
   */
  public static Certification refute(String script, Budget budget, long maxChars) {
    long charged = budget.charged();
    try {
      return new Certification(write(script, budget, maxChars, Refuter.STEPS_BEFORE_PARTING), null);
    } catch (Stopped stopped) {
      stopped.rethrowIfCancelled();
      return missing(describe(stopped.reason()));
    } catch (Unproved unproved) {
      return missing(unproved.detail());
    } catch (InputException beyond) {
      return missing("a step is beyond what qed can do (" + beyond.detail() + ")");
    } catch (Rejection rejection) {
      return missing("the proof format cannot express the script (" + rejection.detail() + ")");
    } finally {
      budget.release(budget.charged() - charged);
    }
  }

  private static Certification missing(String why) {
    return new Certification(null, "There is no proof: " + why + ".");
  }

  private static String describe(StopReason reason) {
    return switch (reason) {
      case TIMEOUT, CANCELLED -> "the time ran out while it was being made";
      case MEMORY -> "the memory ran out while it was being made";
      case RESULT_SIZE -> "it is longer than an answer may be";
      case INCOMPLETE -> "the steps that can be proved did not reach a contradiction";
    };
  }

  static String write(String script, Budget budget, long maxChars, long stepsBeforeParting) {
    Proofs proofs = new Proofs(budget);
    Premises premises = new Premises(proofs.nodes(), script);
    Proof proof =
        new Refuter(new LemmaProver(proofs), premises, stepsBeforeParting)
            .refute()
            .orElseThrow(
                () ->
                    new Unproved(
                        premises
                            .passedOver()
                            .map(
                                why ->
                                    "the format has no rules for a theory or a name (" + why + ")")
                            .orElse(describe(StopReason.INCOMPLETE))));
    String text = ProofWriter.write(proofs, proof, premises.names(), maxChars);
    if (mayReadOtherwise(premises, proofs.nodes())
        && !ProofChecker.check(script, text).accepted()) {
      throw new Unproved("the script gives an operator or a numeral that it needs another meaning");
    }
    return text;
  }

  /**
   * A script may declare its own {@code abs}, or have an Int in a logic whose numerals are Real.
   */
  private static boolean mayReadOtherwise(Premises premises, Nodes nodes) {
    return IntStream.range(0, nodes.size())
        .mapToObj(id -> nodes.atom(2 * id))
        .anyMatch(
            node ->
                (node.sort().isInt() && premises.numerals().isReal())
                    || premises.names().contains(node.form().symbol()));
  }
}
