package dev.qed.cli.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Backend;
import dev.qed.cli.backend.Batcher;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Json;
import dev.qed.logic.InputException;
import dev.qed.service.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Checks files. Their questions are answered in any order, but files are reported in theirs. */
public final class Checker {
  /** Hears of a check as it goes. */
  public interface Listener {
    void progressed(int filesDone, int files, int answers);

    void finished(FileResult file);
  }

  /** A file that waits for answers. */
  private static final class Pending {
    final String name;

    /** By the number of their question. */
    final Map<Integer, List<Finding>> findings = new TreeMap<>();

    int questions = 1;
    double timeMs;

    Pending(String name) {
      this.name = name;
    }

    /** A fault before several {@code check-sat}s is found by each, and reported once. */
    FileResult result() {
      Set<Finding> errors = new HashSet<>();
      List<Finding> all =
          findings.values().stream()
              .flatMap(List::stream)
              .filter(finding -> finding.outcome() != Outcome.ERROR || errors.add(finding))
              .sorted(Comparator.comparingInt(Finding::line))
              .toList();
      return new FileResult(name, all, timeMs);
    }
  }

  private final Batcher batcher;
  private final CheckOptions how;
  private final ProofDesk proofs;
  private final Consumer<ObjectNode> options;
  private final Listener listener;
  private final Queue<Pending> unreported = new ArrayDeque<>();
  private final List<FileResult> reported = new ArrayList<>();

  /** They wait for the first answers, so that no batch is sent while another is being read. */
  private final List<Runnable> sequels = new ArrayList<>();

  private int files;
  private int filesDone;
  private int answers;

  /** {@code options} adds the command's options to each request. */
  public Checker(
      Backend backend, CheckOptions how, Consumer<ObjectNode> options, Listener listener) {
    this.batcher = new Batcher(backend);
    this.how = how;
    this.proofs = new ProofDesk(how);
    this.options = options;
    this.listener = listener;
  }

  /** Checks the files and directories that the arguments name. */
  public Results check(List<String> arguments) {
    try {
      List<InputFile> found = FileSearch.find(arguments);
      files = found.size();
      listener.progressed(0, files, 0);
      found.forEach(this::start);
      batcher.flush();
      sequels.forEach(Runnable::run);
      batcher.flush();
      return new Results(reported, null, proofs.accepted());
    } catch (Failure failure) {
      unreported.stream().filter(file -> !file.findings.isEmpty()).forEach(this::report);
      return new Results(reported, failure.detail(), proofs.accepted());
    }
  }

  private void start(InputFile input) {
    Pending file = new Pending(input.name());
    unreported.add(file);
    List<Question> questions;
    try {
      questions = input.questions(how);
    } catch (InputException fault) {
      record(file, 0, List.of(Finding.error(fault)));
      return;
    }
    file.questions = questions.size();
    for (int i = 0; i < questions.size(); i++) {
      ask(file, i, questions.get(i));
    }
  }

  private void ask(Pending file, int number, Question question) {
    ObjectNode request = question.request();
    if (question.operation() != Operation.SMTLIB) {
      Json.override(request, "notations", request.arrayNode().add("text"));
      if (how.wantsProofs() && question.operation() != Operation.HORN) {
        Json.override(request, "proof", request.booleanNode(true));
      }
    }
    options.accept(request);
    batcher.add(
        question.operation(),
        Json.bytes(request),
        response -> {
          file.timeMs += response.json().path("stats").path("timeMs").asDouble();
          Question sequel = question.sequel(response);
          if (sequel != null) {
            sequels.add(() -> ask(file, number, sequel));
            return;
          }
          record(
              file,
              number,
              proofs.review(file.name, question, response.json(), question.findings(response)));
        });
  }

  private void record(Pending file, int number, List<Finding> findings) {
    file.findings.put(number, findings);
    answers++;
    filesDone += file.findings.size() == file.questions ? 1 : 0;
    while (!unreported.isEmpty()
        && unreported.element().findings.size() == unreported.element().questions) {
      report(unreported.remove());
    }
    listener.progressed(filesDone, files, answers);
  }

  private void report(Pending file) {
    FileResult result = file.result();
    reported.add(result);
    listener.finished(result);
  }
}
