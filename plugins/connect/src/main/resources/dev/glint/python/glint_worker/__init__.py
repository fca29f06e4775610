"""The code of Glint's Python workers. A module is imported when a call first names it."""
