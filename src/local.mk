# The command.  All but main is an archive, which the fuzzers link too.

bin_PROGRAMS = src/mydiff
noinst_LIBRARIES += src/libcommand.a

COMMAND_ARCHIVES = src/libcommand.a lib/libengine.a gnulib/libgnu.a
COMMAND_LIBS = $(COMMAND_ARCHIVES) $(PCRE2_LIBS) $(ZLIB_LIBS) \
  $(LIB_CRYPTO) $(LIBICONV) $(LIBINTL) $(GETHRXTIME_LIB) $(HARD_LOCALE_LIB) \
  $(MBRTOWC_LIB)

src_mydiff_SOURCES = src/main.c
src_mydiff_LDADD = $(COMMAND_LIBS)
src_mydiff_DEPENDENCIES = $(COMMAND_ARCHIVES)

# The top, and then its stages from the bottom up.
src_libcommand_a_SOURCES = \
  src/pair.c src/pair.h src/queue.c src/queue.h src/read-patch.c \
  src/read-patch.h

src_libcommand_a_SOURCES += \
  src/unicode/characters.c src/unicode/characters.h src/unicode/clusters.c \
  src/unicode/clusters.h src/unicode/display.c src/unicode/display.h \
  src/unicode/escapes.c src/unicode/escapes.h src/unicode/prefixes.h \
  src/unicode/runs.c src/unicode/runs.h

src_libcommand_a_SOURCES += \
  src/process/arrays.c src/process/arrays.h src/process/crash.c \
  src/process/crash.h src/process/heap.c src/process/heap.h \
  src/process/interrupt.c src/process/interrupt.h src/process/memory.c \
  src/process/memory.h src/process/messages.c src/process/messages.h \
  src/process/resources.c src/process/resources.h src/process/spawn.c \
  src/process/spawn.h src/process/stack.c src/process/stack.h \
  src/process/status.h src/process/streams.c src/process/streams.h \
  src/process/temporary.c src/process/temporary.h src/process/texts.h

src_libcommand_a_SOURCES += \
  src/pattern/alphabet.c src/pattern/alphabet.h src/pattern/lazy.c \
  src/pattern/lazy.h src/pattern/pattern.c src/pattern/pattern.h \
  src/pattern/perl.c src/pattern/perl.h src/pattern/posix.c \
  src/pattern/posix.h src/pattern/runaway.c src/pattern/runaway.h \
  src/pattern/searcher.c src/pattern/searcher.h src/pattern/syntax.c \
  src/pattern/syntax.h src/pattern/translate.c src/pattern/translate.h

src_libcommand_a_SOURCES += \
  src/tree/choice.c src/tree/choice.h src/tree/directory.c \
  src/tree/directory.h src/tree/file.c src/tree/file.h src/tree/glob.c \
  src/tree/glob.h src/tree/listing.c src/tree/listing.h src/tree/lookalikes.c \
  src/tree/lookalikes.h src/tree/operands.c src/tree/readahead.c \
  src/tree/readahead.h src/tree/renames.c src/tree/renames.h src/tree/rules.c \
  src/tree/rules.h src/tree/settings.h src/tree/signature.c \
  src/tree/signature.h src/tree/similar.c src/tree/similar.h \
  src/tree/status.c src/tree/status.h src/tree/tree.h src/tree/verdict.c \
  src/tree/verdict.h src/tree/walk.c src/tree/walk.h

src_libcommand_a_SOURCES += \
  src/input/convert.c src/input/convert.h src/input/decode.c \
  src/input/decode.h src/input/encoding.c src/input/encoding.h \
  src/input/filter.c src/input/filter.h src/input/input.c src/input/input.h \
  src/input/line-ends.c src/input/line-ends.h src/input/mapping.c \
  src/input/mapping.h src/input/reader.c src/input/reader.h \
  src/input/recording.h src/input/settings.h src/input/source.c \
  src/input/source.h src/input/store.c src/input/store.h src/input/utf16.c \
  src/input/utf16.h

src_libcommand_a_SOURCES += \
  src/tolerance/bipartite.c src/tolerance/bipartite.h src/tolerance/breaks.c \
  src/tolerance/breaks.h src/tolerance/cells.c src/tolerance/cells.h \
  src/tolerance/compounds.c src/tolerance/compounds.h \
  src/tolerance/group-ids.c src/tolerance/group-ids.h src/tolerance/groups.c \
  src/tolerance/groups.h src/tolerance/kd-tree.c src/tolerance/kd-tree.h \
  src/tolerance/members.c src/tolerance/members.h src/tolerance/near.c \
  src/tolerance/near.h src/tolerance/notations.c src/tolerance/notations.h \
  src/tolerance/numbers.c src/tolerance/numbers.h src/tolerance/rows.c \
  src/tolerance/rows.h src/tolerance/scanner.c src/tolerance/scanner.h \
  src/tolerance/shape.c src/tolerance/shape.h src/tolerance/splice.c \
  src/tolerance/splice.h src/tolerance/symbols.c src/tolerance/symbols.h \
  src/tolerance/tolerance.h src/tolerance/tolerant.c src/tolerance/tolerant.h \
  src/tolerance/units.c src/tolerance/units.h

src_libcommand_a_SOURCES += \
  src/match/ignorable.c src/match/ignorable.h src/match/key.c src/match/key.h \
  src/match/keys.c src/match/keys.h src/match/match.c src/match/match.h \
  src/match/most-similar.c src/match/most-similar.h src/match/multiset.c \
  src/match/multiset.h src/match/order.c src/match/order.h \
  src/match/priority.c src/match/priority.h \
  src/match/rewrite.c src/match/rewrite.h src/match/settings.h \
  src/match/sketch.c src/match/sketch.h

src_libcommand_a_SOURCES += \
  src/document/comparison.c src/document/comparison.h src/document/document.c \
  src/document/document.h src/document/line-ends.h

src_libcommand_a_SOURCES += \
  src/patch/buffer.c src/patch/buffer.h src/patch/colors.c src/patch/colors.h \
  src/patch/cursor.h src/patch/filter.c src/patch/filter.h src/patch/graph.c \
  src/patch/graph.h src/patch/header.c src/patch/header.h src/patch/hunk.c \
  src/patch/hunk.h src/patch/mail.c src/patch/mail.h src/patch/names.c \
  src/patch/names.h src/patch/pieces.c src/patch/pieces.h \
  src/patch/preamble.c src/patch/preamble.h src/patch/sections.c \
  src/patch/sections.h src/patch/syntax.c src/patch/syntax.h

src_libcommand_a_SOURCES += \
  src/words/aligner.c src/words/aligner.h src/words/block-list.c \
  src/words/block-list.h src/words/conflicts.c src/words/conflicts.h \
  src/words/excerpt.c src/words/excerpt.h src/words/flow.c src/words/flow.h \
  src/words/gaps.c src/words/gaps.h src/words/grouping.c src/words/grouping.h \
  src/words/marker.c src/words/marker.h src/words/marking.c \
  src/words/marking.h src/words/pairing.c src/words/pairing.h \
  src/words/script.c src/words/script.h src/words/settings.h \
  src/words/stretches.c src/words/stretches.h src/words/swaps.c \
  src/words/swaps.h src/words/tokens.c src/words/tokens.h \
  src/words/unique-words.c src/words/unique-words.h \
  src/words/weights.c src/words/weights.h src/words/words.c \
  src/words/words.h

src_libcommand_a_SOURCES += \
  src/format/format.c src/format/format.h src/format/settings.h

src_libcommand_a_SOURCES += \
  src/format/common/canvas.h src/format/common/date.c \
  src/format/common/date.h src/format/common/header.c \
  src/format/common/hunks.c src/format/common/hunks.h \
  src/format/common/line-writer.c src/format/common/line-writer.h \
  src/format/common/lines.c src/format/common/lines.h \
  src/format/common/names.c src/format/common/names.h \
  src/format/common/palette.c src/format/common/palette.h \
  src/format/common/parts.c src/format/common/parts.h \
  src/format/common/printout.c src/format/common/printout.h \
  src/format/common/summary-name.c src/format/common/summary-name.h \
  src/format/common/summary.c src/format/common/summary.h \
  src/format/common/verdict.c

src_libcommand_a_SOURCES += \
  src/format/human/cell.c src/format/human/cell.h src/format/human/hints.c \
  src/format/human/hints.h src/format/human/number-hints.c \
  src/format/human/number-hints.h src/format/human/side-by-side.c \
  src/format/human/stat.c

src_libcommand_a_SOURCES += \
  src/format/machine/context.c src/format/machine/deflate.c \
  src/format/machine/deflate.h src/format/machine/directive.c \
  src/format/machine/directive.h src/format/machine/ed.c \
  src/format/machine/git-blob.c src/format/machine/git-blob.h \
  src/format/machine/git.c src/format/machine/json.c \
  src/format/machine/merged.c src/format/machine/name-list.c \
  src/format/machine/normal.c src/format/machine/numstat.c \
  src/format/machine/unified.c

src_libcommand_a_SOURCES += \
  src/view/column.c src/view/column.h src/view/documents.c \
  src/view/documents.h src/view/fold.c src/view/fold.h src/view/inline.c \
  src/view/page.c src/view/page.h src/view/patch-lines.c \
  src/view/patch-lines.h src/view/split.c src/view/totals.c src/view/totals.h \
  src/view/view.c src/view/view.h src/view/word-diff.c

src_libcommand_a_SOURCES += \
  src/output/digest.c src/output/digest.h src/output/output.c \
  src/output/output.h src/output/pager.c src/output/pager.h \
  src/output/paginate.c src/output/paginate.h src/output/progress.c \
  src/output/progress.h

src_libcommand_a_SOURCES += \
  src/options/conflicts.c src/options/echo.c src/options/echo.h \
  src/options/git-call.c src/options/help.c src/options/help.h \
  src/options/options.h src/options/parse.c src/options/request.h \
  src/options/scanner.c src/options/scanner.h src/options/settle.c \
  src/options/table.c src/options/table.h src/options/terminal.c \
  src/options/values.c src/options/values.h
