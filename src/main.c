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
#include "output/pager.h"
#include "output/paginate.h"
#include "output/progress.h"
#include "process/interrupt.h"
#include "process/stack.h"
#include "progname.h"
#include "queue.h"
#include "read-patch.h"
#include "support/allocate.h"
#include "xalloc.h"
#include "xstdopen.h"

/* Return true if an operand is read from a terminal.  The user is then typing,
   so no progress line should appear.  */
static bool
reads_terminal (const struct settings *settings)
{
  bool reads_stdin = false;
  for (enum side side = OLD; side < SIDES; side++)
    reads_stdin |= settings->fixed_operand[side]
                   && strcmp (settings->fixed_operand[side], "-") == 0;
  for (int i = 0; i < settings->operand_count; i++)
    reads_stdin |= strcmp (settings->operands[i], "-") == 0;
  return reads_stdin && isatty (STDIN_FILENO);
}

static enum status
compare_operands (const struct settings *settings)
{
  struct queue *queue = new_queue (settings);
  const struct pair_receiver receiver = { submit_pair, queue };
  const int jobs = settings->tree.finds_renames ? count_jobs (queue) : 1;
  const char *const *fixed = settings->fixed_operand;
  char *const *operands = settings->operands;
  if (!fixed[OLD] && !fixed[NEW])
    walk_operands (&settings->tree,
                   (const char *[]){ operands[OLD], operands[NEW] }, jobs,
                   receiver);
  else
    for (int i = 0; i < settings->operand_count; i++)
      walk_operands (&settings->tree,
                     (const char *[]){ fixed[OLD] ? fixed[OLD] : operands[i],
                                       fixed[NEW] ? fixed[NEW] : operands[i] },
                     jobs, receiver);
  return finish_queue (queue);
}

static void
guard_palette (const struct palette *palette)
{
  struct sink reset = memory_sink (0);
  put_color (&reset, palette, COLOR_RESET);
  guard_colors (sink_contents (&reset));
  release (reset.start);
}

/* What n and N search for in less: a file's title, or the line that starts a
   commit in the log of git, Mercurial or jj, each after any graph.  */
static const char next_file_or_commit[]
    = "^([^[:alnum:]]*" TITLE_MARK "|([^[:alnum:]]*[*] [^[:alnum:]]*)?(commit "
      "|From )?[0-9a-f]{7,64}($| [^ ])"
      "|[^a-np-z]*changeset: "
      "|[^[:alnum:]]*(@|○|◆|×)[^[:alnum:]]*[k-z]{8} )";

static bool
has_titles (const struct format *format)
{
  return format->view && format->names_pairs;
}

static int
run (int argc, char **argv)
{
  const struct settings *settings = read_options (argc, argv);
  if (settings->uses_pager)
    want_pager (has_titles (settings->format.format) ? next_file_or_commit
                                                     : "");
  else if (settings->format.colored)
    guard_palette (&settings->format.palette);
  if (settings->message_display.show_controls && !settings->uses_pager
      && !settings->reads_patches && !reads_terminal (settings))
    start_progress ();

  const enum status status = settings->reads_patches
                                 ? read_patches (settings)
                                 : compare_operands (settings);
  if (after_pages ()->failed)
    xalloc_die ();
  put_output (sink_contents (after_pages ()));
  close_output ();
  hide_progress ();
  release_colors ();
  return status == STATUS_DIFFERENT && settings->hides_difference
             ? STATUS_SAME
             : (int) status;
}

int
main (int argc, char **argv)
{
  exit_failure = STATUS_TROUBLE;
  set_program_name (argv[0]);
  xstdopen ();
  run_with_enough_stack (run, argc, argv);
}
