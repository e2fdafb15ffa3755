/* The numbers of a line that a separator may part into fields.  No number
   reaches across a separator, unless that is in double quotes.  If a field is
   just digits with commas, as 3,07 or "1,234.5", it is one number.  */

#ifndef MYDIFF_TOLERANCE_FIELDS_H
#define MYDIFF_TOLERANCE_FIELDS_H

#include "tolerance/numbers.h"

struct scanner
{
  struct text line;
  const char *separator;
  struct text
      field; /* That of the last number; without a separator, the line.  */
  bool has_commas; /* The last number has, and so is all of its field.  */
};

/* Return a scanner for LINE.  SEPARATOR may be null.  */
struct scanner scanner_for (struct text line, const char *separator);

/* The part of scan_number that needs a separator.  */
struct number scan_fields (struct scanner *scanner, const char *from,
                           const char *limit);

/* Like next_number_before, for the line of SCANNER.  FROM must not go back to
   an earlier field.  A comma is a decimal one if it can be.  */
static inline struct number
scan_number (struct scanner *scanner, const char *from, const char *limit)
{
  return scanner->separator ? scan_fields (scanner, from, limit)
                            : next_number_before (scanner->line, from, limit);
}

enum comma_reading
{
  AS_SCANNED,
  AS_THOUSANDS,
  COMMA_READINGS
};

/* Return the last NUMBER of SCANNER under READING, spelt the usual way.  That
   may be in BUFFER.  The result is empty if there is no such reading.  */
struct number reread (const struct scanner *scanner, struct number number,
                      enum comma_reading reading,
                      char buffer[MAX_NUMBER_BYTES]);

#endif
