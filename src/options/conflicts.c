/* Options that have no meaning together.  */

#include <config.h>

#include <stdio.h>

#include "options/help.h"
#include "options/request.h"
#include "options/table.h"

static void
refuse_if (bool conflict, const char *message)
{
  if (conflict)
    usage_error ("%s", message);
}

static void
check_views (const struct request *request)
{
  const struct format_settings *settings = &request->settings.format;
  const struct format *format = settings->format;
  refuse_if (settings->wrap && !format->takes_emphasis
                 && format != &word_format,
             "--wrap needs a format that shows lines for reading");
  refuse_if (settings->wrap && settings->merge_assist,
             "--wrap cannot be used with --sdiff-merge-assist");
  refuse_if ((is_highlighted (request) || settings->color_moved)
                 && !format->takes_emphasis,
             "--highlight and --color-moved need normal, context, unified, "
             "side-by-side, --split, --inline or --git output");
  refuse_if (request->settings.words.patterns.count
                 && request->word_diff == GRAIN_CHARACTER,
             "--word-diff-regex cannot be used with --char-diff");
  refuse_if (
      request->color_words && request->color == WHEN_NEVER,
      "--color=never cannot be used with a word or character diff in color");
}

static void
check_loose_matches (const struct settings *settings)
{
  const struct match_settings *match = &settings->match;
  const bool is_loose = match->ignore_order || match->has_tolerance;
  refuse_if (match->tolerance.separator && !match->has_tolerance,
             "--separator needs --tolerance");
  refuse_if (is_loose && match->engine.algorithm != SHORTEST,
             "--patience and --histogram cannot be used with --ignore-order "
             "or --tolerance");
  refuse_if (
      (is_loose || settings->input.filter)
          && settings->format.format == &git_format,
      "--git cannot be used with --ignore-order, --tolerance or --filter");
}

void
check_patch_options (const struct request *request)
{
  const struct option_entry *entry = request->needs_files;
  refuse_if (
      request->bare_context >= 0,
      "-NUM cannot be used with --read-patch, which has just the hunks");
  if (!entry)
    return;
  char spelling[sizeof "-U, "] = "";
  if (option_letter (entry))
    snprintf (spelling, sizeof spelling, "-%c%s", option_letter (entry),
              entry->name ? ", " : "");
  usage_error (
      "%s%s%s%s cannot be used with --read-patch, which has just the hunks",
      spelling, entry->name ? "--" : "", entry->name ? entry->name : "",
      entry->suits_patches ? "=NUM" : "");
}

void
check_combinations (const struct request *request)
{
  const struct settings *settings = &request->settings;
  const struct format *format = settings->format.format;
  const bool is_data = format->is_data || settings->format.summary;
  check_views (request);
  check_loose_matches (settings);
  refuse_if (settings->format.brief && (is_data || !format->is_gnus),
             "-q cannot be used with --split, --inline, --git, --json, a word "
             "diff or "
             "another summary");
  refuse_if (settings->paginate && is_data,
             "-l cannot be used with --git, --json or a summary");
  refuse_if (settings->paginate && settings->uses_pager,
             "-l cannot be used with --pager");
  refuse_if (settings->format.ends_names_with_nul && !format->takes_nul,
             "-z needs --name-only, --name-status or --numstat");
  refuse_if (settings->tree.finds_renames && !format->takes_renames,
             "--find-renames needs --git, --split, --inline, --json, --stat, "
             "--numstat, "
             "--shortstat, --name-only or --name-status");
  refuse_if (format->follows_git && settings->format.labels[OLD],
             "-L cannot be used with --git, --name-only or --name-status");
  refuse_if (
      format == &git_format
          && (settings->format.expand_tabs || settings->format.initial_tab),
      "--git cannot be used with -t (--expand-tabs) or -T (--initial-tab), as "
      "git could not apply the patch");
  refuse_if (format == &git_format && settings->tree.ignore_name_case,
             "--ignore-file-name-case cannot be used with --git");
}
