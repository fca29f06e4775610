"""Errors in what a function returns, under the names of Spark's conditions."""

from pyspark.errors import PySparkRuntimeError, PySparkTypeError


def failure(condition: str, message: str) -> Exception:
    error: Exception = PySparkRuntimeError(message=f"[{condition}] {message}")
    return error


def wrong_class(expected: str, value: object) -> Exception:
    error: Exception = PySparkTypeError(
        message=f"[UDF_RETURN_TYPE] The function must give {expected}, not {type(value).__name__}."
    )
    return error


def wrong_length(expected: int, actual: int) -> Exception:
    return failure("RESULT_ROWS_MISMATCH", f"The function gave {actual} rows for {expected}.")


def wrong_width(expected: int, actual: int) -> Exception:
    return failure("RESULT_COLUMN_SCHEMA_MISMATCH", f"The result has {actual} columns, and its schema {expected}.")


def wrong_names(expected: list[str], actual: list[str]) -> Exception:
    return failure("RESULT_COLUMN_NAMES_MISMATCH", f"The result has the columns {actual}, and its schema {expected}.")
