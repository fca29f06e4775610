"""Runs PySpark's user-defined functions on Arrow batches. These modules need PySpark and PyArrow."""
