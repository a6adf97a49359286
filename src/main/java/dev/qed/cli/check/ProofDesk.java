package dev.qed.cli.check;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qed.checker.ProofChecker;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Failure;
import dev.qed.logic.InputException;
import dev.qed.service.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks and files the proofs that come with answers, for {@code --certify} and {@code --proofs}.
 */
final class ProofDesk {
  private static final int MAX_NAME_CHARS = 160;

  private final CheckOptions options;

  /** In lower case, as some file systems ignore it. */
  private final Set<String> usedNames = new HashSet<>();

  private int accepted;

  ProofDesk(CheckOptions options) {
    this.options = options;
  }

  int accepted() {
    return accepted;
  }

  /** The findings of an answer, with those that hold without a good proof put right. */
  List<Finding> review(String file, Question question, JsonNode answer, List<Finding> findings) {
    List<Finding> holding =
        findings.stream().filter(each -> each.outcome() == Outcome.HOLDS).toList();
    boolean isProgram = question.operation() == Operation.VERIFY;
    if (!options.wantsProofs()
        || (holding.isEmpty() && !answer.path("status").asText().equals("verified"))) {
      return findings;
    }
    List<Finding> reviewed = new ArrayList<>(findings);
    List<String> own;
    try {
      own =
          options.certify()
              ? OwnScripts.of(question.operation(), question.request(), answer)
              : List.of();
    } catch (OwnScripts.Unprovable why) {
      reviewed.removeAll(holding);
      holding.forEach(
          claim -> reviewed.add(uncertified(claim, Objects.requireNonNull(why.getMessage()))));
      return reviewed;
    } catch (InputException fault) {
      reviewed.removeAll(holding);
      reviewed.add(
          Finding.of(
              Outcome.ERROR, 0, "the answer", "the answer cannot be certified. " + fault.detail()));
      return reviewed;
    }
    List<JsonNode> verdicts =
        isProgram ? answer.path("conditions").valueStream().toList() : List.of(answer);
    for (int i = 0; i < verdicts.size(); i++) {
      JsonNode verdict = verdicts.get(i);
      Finding claim = isProgram ? ProgramQuestion.finding(verdict, answer) : holding.get(0);
      if (claim.outcome() == Outcome.HOLDS) {
        Finding doubt =
            review(
                file,
                claim,
                verdict,
                options.certify() ? own.get(i) : verdict.at("/certificate/script").asText());
        if (doubt != null) {
          if (doubt.outcome() != Outcome.WARNING) {
            reviewed.remove(claim);
          }
          reviewed.add(doubt);
        }
      } else if (!reviewed.contains(claim)) {
        // The condition of an inferred clause, which others lean on.
        reviewed.add(claim);
      }
    }
    return reviewed;
  }

  /** What is wrong with the proof of a claim, if anything. */
  private @Nullable Finding review(String file, Finding claim, JsonNode verdict, String script) {
    boolean isRefuted = List.of("valid", "unsat").contains(verdict.path("status").asText());
    String proof = isRefuted ? verdict.at("/certificate/proof").textValue() : null;
    if (proof == null) {
      String why =
          verdict
              .path("certificateMissing")
              .asText("Only a refutation has a proof, and the answer has none.");
      return uncertified(claim, why);
    }
    if (options.certify()) {
      ProofChecker.Ruling ruling = ProofChecker.check(script, proof);
      if (!ruling.accepted()) {
        return Finding.of(
            Outcome.ERROR,
            claim.line(),
            claim.claim(),
            "the proof of " + claim.claim() + " is rejected: " + ruling.detail());
      }
      accepted++;
    }
    Path directory = options.proofs();
    if (directory != null) {
      file(directory, name(file, claim), script, proof);
    }
    return null;
  }

  private Finding uncertified(Finding claim, String why) {
    return Finding.of(
        options.certify() ? Outcome.UNKNOWN : Outcome.WARNING,
        claim.line(),
        claim.claim(),
        claim.claim() + " is said to hold, but is not certified. " + why);
  }

  /** Whatever a file, a procedure or a server is called, this is one plain name. */
  private String name(String file, Finding claim) {
    String whole =
        (file + "-" + claim.line() + "-" + claim.claim()).replaceAll("[^A-Za-z0-9._-]+", "_");
    String stem =
        whole.substring(Math.max(0, whole.length() - MAX_NAME_CHARS)).replaceFirst("^[._-]+", "");
    String name = stem;
    for (int use = 2; !usedNames.add(name.toLowerCase(Locale.ROOT)); use++) {
      name = stem + "-" + use;
    }
    return name;
  }

  private static void file(Path directory, String name, String script, String proof) {
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      Files.writeString(directory.resolve(name + ".smt2"), script);
      Files.writeString(directory.resolve(name + ".proof"), proof);
    } catch (IOException e) {
      throw Failure.unwritable(directory.toString(), e);
    }
  }
}
