"""The files that were added to the context."""

import os

from glint.errors import GlintError

#: Names the folder of the added files, on the driver and in its workers.
FOLDER_VARIABLE = "GLINT_ADDED_FILES"


class SparkFiles:
    """Finds what ``addFile``, ``addPyFile`` and ``addArchive`` added, on the driver or in a task."""

    @classmethod
    def get(cls, filename: str) -> str:
        return os.path.abspath(os.path.join(cls.getRootDirectory(), filename))

    @classmethod
    def getRootDirectory(cls) -> str:
        if FOLDER_VARIABLE not in os.environ:
            raise GlintError("SparkFiles needs a running SparkContext.")
        return os.environ[FOLDER_VARIABLE]
