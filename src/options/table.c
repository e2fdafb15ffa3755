#include <config.h>

#include "options/table.h"

#include "options/request.h"

#define ASKS(member) .flag = offsetof (struct request, member) + 1
#define SETS(member) ASKS (settings.member)
#define OURS .generation = MYDIFF_1
#define SINCE_1_1 .generation = MYDIFF_1_1
#define SINCE_1_2 .generation = MYDIFF_1_2
#define SINCE_1_3 .generation = MYDIFF_1_3
#define PATCHES .suits_patches = true

/* clang-format off */
const struct option_entry option_table[] = {
  { .heading = "Output formats" },
  { .name = "normal", .format = &normal_format,
    .help = "list changed lines after < and > (the default)" },
  { .key = 'u', PATCHES,
    .help = "the same as -U 3" },
  { .key = 'U', "unified", "NUM", .optional = true, PATCHES,
    .help = "interleave old and new lines, with NUM common lines around "
            "each change" },
  { .key = 'c',
    .help = "the same as -C 3" },
  { .key = 'C', "context", "NUM", .optional = true,
    .help = "show the old lines and then the new, with NUM common lines "
            "around each change" },
  { .key = 'y', "side-by-side", .format = &side_by_side_format,
    .help = "show old lines on the left and new lines on the right" },
  { .key = KEY_SPLIT, "split", "NUM", .optional = true, SINCE_1_1,
    ASKS (split), PATCHES,
    .help = "show the changes side by side with line numbers, and NUM "
            "common lines around each" },
  { .key = KEY_INLINE, "inline", "NUM", .optional = true, SINCE_1_2,
    ASKS (inline_view), PATCHES,
    .help = "show the changes in one numbered column, with NUM common lines "
            "around each" },
  { .name = "git", SINCE_1_1, ASKS (git),
    .help = "write a patch for git apply, with modes, links, binary files "
            "and renames" },
  { .key = 'e', "ed", .format = &ed_format,
    .help = "write commands with which ed turns OLD into NEW" },
  { .key = 'f', "forward-ed", .format = &forward_ed_format,
    .help = "write commands like those of -e, but from the first change to "
            "the last" },
  { .key = 'n', "rcs", .format = &rcs_format,
    .help = "write the commands that RCS stores" },
  { .key = KEY_WORD_DIFF, "word-diff", "MODE", .optional = true,
    .choices = "plain color", OURS, PATCHES,
    .help = "mark changed words in running text; MODE is plain (brackets) "
            "or color" },
  { .key = KEY_CHAR_DIFF, "char-diff", "MODE", .optional = true,
    .choices = "plain color", OURS, PATCHES,
    .help = "mark changed characters in running text; MODE is plain "
            "(brackets) or color" },
  { .key = KEY_COLOR_WORDS, "color-words", "RE", .optional = true, SINCE_1_1,
    PATCHES,
    .help = "the same as --word-diff=color, with RE as the word" },
  { .key = KEY_WORD_REGEX, "word-diff-regex", "RE", OURS, PATCHES,
    .help = "a word is what the extended expression RE matches" },
  { .name = "json", OURS, ASKS (json),
    .help = "write one line of JSON for each pair of files; -U NUM sets its "
            "context" },

  { .heading = "Summaries" },
  { .key = 'q', "brief", SETS (format.brief),
    .help = "only say which files differ" },
  { .key = 's', "report-identical-files", SETS (format.report_identical),
    .help = "also say which files are identical" },
  { .key = KEY_STAT, "stat", "NUM", .optional = true, OURS,
    .format = &stat_format, PATCHES,
    .help = "show a chart of the changed lines of each file, NUM columns "
            "wide; with -u, the patch follows" },
  { .name = "shortstat", SINCE_1_1, .format = &shortstat_format, PATCHES,
    .help = "show only the total numbers of changed files and lines" },
  { .name = "numstat", OURS, .format = &numstat_format, PATCHES,
    .help = "count inserted and deleted lines, in columns for scripts" },
  { .name = "name-only", SINCE_1_1, .format = &name_format, PATCHES,
    .help = "list the paths that differ, relative to OLD and NEW" },
  { .name = "name-status", SINCE_1_1, .format = &name_status_format, PATCHES,
    .help = "list the paths that differ, each after a letter such as A "
            "(added), D (deleted) or M (modified)" },
  { .key = 'z', SETS (format.ends_names_with_nul), PATCHES,
    .help = "end the names of --name-only, --name-status and --numstat with NUL" },

  { .heading = "Layout" },
  { .key = 'L', "label", "LABEL",
    .help = "show LABEL in place of the name and date of OLD; give it again "
            "for NEW" },
  { .key = 'p', "show-c-function", ASKS (show_c_function),
    .help = "head each hunk with the C function that it lies in" },
  { .key = 'F', "show-function-line", "RE",
    .help = "head each hunk with the last line above it that matches RE" },
  { .key = 'W', "width", "NUM", PATCHES,
    .help = "fit -y, --split, --inline or --stat into NUM columns (default: "
            "the terminal's width, or else 130, but 80 for --stat)" },
  { .name = "wrap", OURS, SETS (format.wrap), PATCHES,
    .help = "show all of a long line, where -y would cut it or a view would shorten it" },
  { .name = "left-column", SETS (format.left_column),
    .help = "with -y, show common lines on the left alone" },
  { .name = "suppress-common-lines", SETS (format.suppress_common_lines),
    .help = "with -y, leave common lines out" },
  { .key = 't', "expand-tabs", SETS (format.expand_tabs), PATCHES,
    .help = "write spaces in place of tabs" },
  { .key = 'T', "initial-tab", SETS (format.initial_tab),
    .help = "follow each line's mark with a tab, to keep its alignment" },
  { .key = KEY_TAB_SIZE, "tabsize", "NUM", PATCHES,
    .help = "tab stops are NUM columns apart (default: 8)" },
  { .name = "suppress-blank-empty", SETS (format.suppress_blank_empty),
    .help = "write no space after the mark of an empty line" },
  { .key = 'l', "paginate", SETS (paginate),
    .help = "have pr break the output into pages" },
  { .name = "pager", SINCE_1_1, SETS (uses_pager), PATCHES,
    .help = "on a terminal, show the output through $PAGER or less" },

  { .heading = "Color" },
  { .key = KEY_COLOR, "color", "WHEN", .optional = true,
    .choices = "never auto always", PATCHES,
    .help = "WHEN is never, always, or auto (the default) to use color only "
            "on a terminal" },
  { .key = KEY_NO_COLOR, "no-color", SINCE_1_1, PATCHES,
    .help = "the same as --color=never" },
  { .key = KEY_HIGHLIGHT, "highlight", "UNIT", .optional = true,
    .choices = "word char none", OURS, PATCHES,
    .help = "in colored output, emphasize what changed within a line; UNIT "
            "is word, char or none" },
  { .key = KEY_COLOR_MOVED, "color-moved", "MODE", .optional = true, OURS,
    .choices = "no plain blocks default zebra dimmed-zebra dimmed_zebra",
    PATCHES,
    .help = "give moved blocks colors of their own; MODE is plain to mark "
            "even very short blocks, or no to turn this off" },
  { .key = KEY_PALETTE, "palette", "LIST", PATCHES,
    .help = "choose the colors, as in ad=1;32:de=1;31" },

  { .heading = "Differences to ignore" },
  { .key = 'i', "ignore-case", SETS (match.ignore_case),
    .help = "ignore the difference between upper and lower case" },
  { .key = 'E', "ignore-tab-expansion", SETS (match.ignore_tab_expansion),
    .help = "ignore the difference between a tab and the spaces that it "
            "stands for" },
  { .key = 'Z', "ignore-trailing-space", SETS (match.ignore_trailing_space),
    .help = "ignore whitespace at the end of a line" },
  { .key = 'b', "ignore-space-change", SETS (match.ignore_space_change),
    .help = "ignore whitespace at the end of a line, and the length of each "
            "run of whitespace" },
  { .key = 'w', "ignore-all-space", SETS (match.ignore_all_space),
    .help = "ignore all whitespace" },
  { .key = 'B', "ignore-blank-lines", SETS (match.ignore_blank_lines),
    .help = "ignore changes in which all lines are blank" },
  { .key = 'I', "ignore-matching-lines", "RE",
    .help = "ignore changes in which all lines match RE" },
  { .key = KEY_MASK, "mask", "RE", OURS,
    .help = "ignore the parts of lines that match the extended expression "
            "RE, such as timestamps" },
  { .name = "ignore-order", SINCE_1_1, SETS (match.ignore_order),
    .help = "ignore the order of the lines" },
  { .key = KEY_TOLERANCE, "tolerance", "REL[,ABS]", SINCE_1_1,
    SETS (match.has_tolerance),
    .help = "treat two numbers as equal if they differ by at most REL times "
            "the larger one, or by at most ABS" },
  { .key = KEY_SEPARATOR, "separator", "CHAR", SINCE_1_3,
    .help = "with --tolerance, read lines as rows of a table whose cells "
            "are separated by CHAR, as in CSV" },
  { .name = "perl-regexp", SINCE_1_1, ASKS (perl_syntax), PATCHES,
    .help = "read every RE as a Perl regular expression" },

  { .heading = "Reading files" },
  { .name = "read-patch", SINCE_1_2, SETS (reads_patches), PATCHES,
    .help = "compare nothing, but show the unified diffs in each FILE or on "
            "standard input" },
  { .key = 'a', "text", SETS (input.all_text),
    .help = "compare line by line even if a file looks binary" },
  { .name = "strip-trailing-cr", SETS (input.strip_trailing_cr),
    .help = "read CRLF line endings as LF" },
  { .key = KEY_DECODE, "decode", "ENC[,ENC]", .optional = true, OURS,
    SETS (input.decode),
    .help = "compare characters regardless of encoding and line endings, "
            "and write UTF-8; without ENC, detect the encoding" },
  { .key = KEY_FILTER, "filter", "COMMAND", SINCE_1_1,
    .help = "pass each file through the shell command COMMAND, and compare "
            "the outputs" },

  { .heading = "Directories" },
  { .key = 'r', "recursive", SETS (tree.recursive),
    .help = "descend into subdirectories" },
  { .key = 'N', "new-file", SETS (tree.absent_is_empty[NEW]),
    .help = "treat a file that is missing on either side as empty" },
  { .key = 'P', "unidirectional-new-file",
    SETS (tree.absent_is_empty[OLD]),
    .help = "treat a file that is missing from OLD as empty" },
  { .key = 'x', "exclude", "GLOB", PATCHES,
    .help = "skip names that match GLOB" },
  { .key = 'X', "exclude-from", "FILE", PATCHES,
    .help = "skip names that match a line of FILE" },
  { .key = KEY_INCLUDE, "include", "PATTERN", SINCE_1_1, PATCHES,
    .help = "compare only paths that match PATTERN, which has the syntax of "
            ".gitignore" },
  { .key = KEY_EXCLUDE_PATH, "exclude-path", "PATTERN", SINCE_1_1, PATCHES,
    .help = "skip paths that match PATTERN, which has the syntax of "
            ".gitignore" },
  { .name = "gitignore", SINCE_1_1, SETS (tree.obeys_gitignore),
    .help = "skip .git, and what a .gitignore of either tree names" },
  { .key = KEY_FIND_RENAMES, "find-renames", "PERCENT", .optional = true,
    SINCE_1_1, SETS (tree.finds_renames),
    .help = "pair a deleted file with an added one that is PERCENT alike "
            "(default: 50)" },
  { .key = KEY_NO_RENAMES, "no-renames", SINCE_1_1,
    .help = "do not look for renames, even with --git" },
  { .name = "permissions", SINCE_1_1, ASKS (permissions),
    .help = "count differing permission bits as a difference" },
  { .name = "quick", SINCE_1_1, SETS (tree.trusts_times),
    .help = "assume that files with the same size and modification time are "
            "equal, without reading them" },
  { .key = 'S', "starting-file", "NAME",
    .help = "in the top directories, skip names that sort before NAME" },
  { .name = "no-dereference", SETS (tree.no_dereference),
    .help = "compare symbolic links themselves" },
  { .name = "ignore-file-name-case", SETS (tree.ignore_name_case),
    .help = "pair names that differ only in case" },
  { .key = KEY_HEED_NAME_CASE, "no-ignore-file-name-case",
    .help = "pair names only if their case agrees (the default)" },
  { .key = KEY_FROM_FILE, "from-file", "FILE",
    .help = "compare FILE with each operand" },
  { .key = KEY_TO_FILE, "to-file", "FILE",
    .help = "compare each operand with FILE" },

  { .heading = "Merged output" },
  { .key = 'D', "ifdef", "NAME",
    .help = "write one file that is NEW if the C macro NAME is defined, "
            "else OLD" },
  { .key = KEY_OLD_GROUP, "old-group-format", "FORMAT",
    .help = "how to write a group of deleted lines" },
  { .key = KEY_NEW_GROUP, "new-group-format", "FORMAT",
    .help = "how to write a group of inserted lines" },
  { .key = KEY_CHANGED_GROUP, "changed-group-format", "FORMAT",
    .help = "how to write a group that has both deleted and inserted lines" },
  { .key = KEY_UNCHANGED_GROUP, "unchanged-group-format", "FORMAT",
    .help = "how to write a group of common lines" },
  { .key = KEY_OLD_LINE, "old-line-format", "FORMAT",
    .help = "how to write each deleted line" },
  { .key = KEY_NEW_LINE, "new-line-format", "FORMAT",
    .help = "how to write each inserted line" },
  { .key = KEY_UNCHANGED_LINE, "unchanged-line-format", "FORMAT",
    .help = "how to write each common line" },
  { .key = KEY_LINE_FORMAT, "line-format", "FORMAT",
    .help = "how to write every line" },

  { .heading = "The search" },
  { .key = 'd', "minimal",
    .help = "find a shortest diff however long that takes" },
  { .key = 'H', "speed-large-files", ASKS (hasty),
    .help = "on hard input, settle sooner for a slightly longer diff" },
  { .key = KEY_PATIENCE, "patience", OURS,
    .help = "first match the lines that occur once in each file" },
  { .key = KEY_HISTOGRAM, "histogram", OURS,
    .help = "match the rarest lines first, which often suits a refactoring" },
  { .key = KEY_ALGORITHM, "diff-algorithm", "NAME",
    .choices = "myers minimal patience histogram default", OURS,
    .help = "NAME is myers (the default), minimal, patience or histogram" },
  { .name = "no-indent-heuristic", OURS, ASKS (slide_down),
    .help = "choose and place changes as GNU diff does" },
  { .key = KEY_INDENT_HEURISTIC, "indent-heuristic", OURS,
    .help = "choose and place changes so that they read best (the default)" },
  { .key = KEY_JOBS, "jobs", "NUM", OURS, PATCHES,
    .help = "work on up to NUM threads (default: the usable cores)" },
  { .key = KEY_HORIZON, "horizon-lines", "NUM",
    .help = "with --no-indent-heuristic, let a change slide NUM lines into the common start and end of the files" },

  { .heading = "About mydiff" },
  { .key = KEY_HELP, "help",
    .help = "show this summary" },
  { .key = 'v', "version",
    .help = "show the version and the license" },

  /* For other programs, and for old scripts.  */
  { .name = "sdiff-merge-assist", .format = &side_by_side_format,
    SETS (format.merge_assist) },
  { .name = "-no-directory", OURS, SETS (tree.no_directory) },
  { .name = "-presume-output-tty", ASKS (presume_terminal) },
  { .name = "binary" },
  { .name = "inhibit-hunk-merge" },
  { .key = 'h' },
};
/* clang-format on */

const size_t option_count = sizeof option_table / sizeof *option_table;
