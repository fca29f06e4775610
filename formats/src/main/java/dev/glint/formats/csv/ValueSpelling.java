package dev.glint.formats.csv;

/** How the values of a column are written. */
enum ValueSpelling {
  /** As Spark reads them, or as the options say. */
  STANDARD,
  /** Numbers such as 1,234.5. */
  DECIMAL_POINT,
  /** Numbers such as 1.234,5. */
  DECIMAL_COMMA,
  /** Dates in any common spelling, where 03/04/2024 is in April. */
  DAY_FIRST,
  /** Dates in any common spelling, where 03/04/2024 is in March. */
  MONTH_FIRST
}
