package dev.glint.core.backend;

import dev.glint.core.task.PermanentFailure;

/** A shuffle has changed under a job whose results are partly handed over. */
final class IndeterminateShuffleException extends RuntimeException implements PermanentFailure {
  private static final long serialVersionUID = 1;

  IndeterminateShuffleException(int shuffleId) {
    super(
        "Output of shuffle "
            + shuffleId
            + " was lost after results had been taken from it. Its stage is indeterminate, so going on could lose or repeat rows. Run the job again, or checkpoint the shuffle's input.");
  }
}
