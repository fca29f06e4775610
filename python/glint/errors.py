"""The exceptions of the RDD API. DataFrames raise those of ``pyspark.errors``."""


class GlintError(RuntimeError):
    """A failure in the engine or in a job. That of a function holds its traceback."""


class JobCancelledError(GlintError):
    """The job was cancelled, by its group, by a tag, or with all others."""


class UnsupportedError(GlintError, NotImplementedError):
    """A part of PySpark's API that Glint does not have."""

    def __init__(self, feature: str) -> None:
        super().__init__(feature)

    def __str__(self) -> str:
        return f"[UNSUPPORTED] Glint does not support {self.args[0]}."
