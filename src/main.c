/* mydiff - show the fewest line changes that turn one file into another.
   Copyright (C) 2026 The mydiff authors

   This program is free software: you can redistribute it and modify it under
   the terms of the GNU General Public License, version 3 or (at your option)
   any later version.  It comes with no warranty; see the file COPYING.  */

#include <config.h>

#include <unistd.h>

#include "exitfail.h"
#include "options/options.h"
#include "output/output.h"
#include "output/paginate.h"
#include "output/progress.h"
#include "process/interrupt.h"
#include "progname.h"
#include "tree/walk.h"
#include "xalloc.h"
#include "xstdopen.h"

/* Return true if an operand is being typed, which is no silence to fill.  */
static bool
reads_terminal (const struct options *options)
{
  bool reads_stdin = false;
  for (enum side side = OLD; side < SIDES; side++)
    reads_stdin |= options->fixed_operand[side]
                   && strcmp (options->fixed_operand[side], "-") == 0;
  for (int i = 0; i < options->operand_count; i++)
    reads_stdin |= strcmp (options->operands[i], "-") == 0;
  return reads_stdin && isatty (STDIN_FILENO);
}

static enum status
compare_operands (const struct options *options)
{
  struct queue *queue = new_queue (options);
  const char *const *fixed = options->fixed_operand;
  char *const *operands = options->operands;
  if (!fixed[OLD] && !fixed[NEW])
    walk_operands (options, queue,
                   (const char *[]){ operands[OLD], operands[NEW] });
  else
    for (int i = 0; i < options->operand_count; i++)
      walk_operands (
          options, queue,
          (const char *[]){ fixed[OLD] ? fixed[OLD] : operands[i],
                            fixed[NEW] ? fixed[NEW] : operands[i] });
  return finish_queue (queue);
}

int
main (int argc, char **argv)
{
  exit_failure = STATUS_TROUBLE;
  set_program_name (argv[0]);
  xstdopen ();

  static struct request request;
  parse_arguments (argc, argv, &request);
  const struct options *options = settle_options (&request);
  if (options->colored)
    guard_colors (&options->palette);
  if (options->stderr_is_terminal && !reads_terminal (options))
    start_progress ();

  const enum status status = compare_operands (options);
  if (after_pages ()->failed)
    xalloc_die ();
  put_output (sink_contents (after_pages ()));
  close_output ();
  hide_progress ();
  release_colors ();
  return (int) status;
}
