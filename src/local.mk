# The command.  All but main is an archive, which the fuzzers link too.

bin_PROGRAMS = src/mydiff
noinst_LIBRARIES += src/libcommand.a

COMMAND_ARCHIVES = src/libcommand.a lib/libengine.a gnulib/libgnu.a
COMMAND_LIBS = $(COMMAND_ARCHIVES) \
  $(LIBICONV) $(LIBINTL) $(GETHRXTIME_LIB) $(HARD_LOCALE_LIB) $(MBRTOWC_LIB)

src_mydiff_SOURCES = src/main.c
src_mydiff_LDADD = $(COMMAND_LIBS)
src_mydiff_DEPENDENCIES = $(COMMAND_ARCHIVES)

# The story, and then its stages from the bottom up.
src_libcommand_a_SOURCES = \
  src/pair.c src/pair.h src/queue.c src/queue.h

src_libcommand_a_SOURCES += \
  src/unicode/characters.c src/unicode/characters.h

src_libcommand_a_SOURCES += \
  src/process/heap.c src/process/heap.h src/process/interrupt.c \
  src/process/interrupt.h src/process/messages.c src/process/messages.h \
  src/process/status.h

src_libcommand_a_SOURCES += \
  src/pattern/pattern.c src/pattern/pattern.h src/pattern/runaway.c \
  src/pattern/runaway.h

src_libcommand_a_SOURCES += \
  src/tree/file.c src/tree/file.h src/tree/listing.c src/tree/listing.h \
  src/tree/readahead.c src/tree/readahead.h src/tree/settings.h \
  src/tree/tree.h src/tree/walk.c

src_libcommand_a_SOURCES += \
  src/input/decode.c src/input/decode.h src/input/input.c src/input/input.h \
  src/input/mapping.c src/input/mapping.h src/input/settings.h \
  src/input/source.c src/input/source.h

src_libcommand_a_SOURCES += \
  src/match/ignorable.c src/match/ignorable.h src/match/keys.c \
  src/match/keys.h src/match/match.c src/match/match.h src/match/settings.h

src_libcommand_a_SOURCES += \
  src/words/emphasis.c src/words/pairing.c src/words/pairing.h \
  src/words/settings.h src/words/tokens.c src/words/tokens.h \
  src/words/words.h

src_libcommand_a_SOURCES += \
  src/format/cell.c src/format/cell.h src/format/context.c src/format/date.c \
  src/format/date.h src/format/directive.c src/format/directive.h \
  src/format/ed.c src/format/format.c src/format/format.h \
  src/format/header.c src/format/hints.c src/format/hints.h \
  src/format/json.c src/format/merged.c src/format/normal.c \
  src/format/palette.c src/format/palette.h src/format/pen.c \
  src/format/pen.h src/format/settings.h src/format/side-by-side.c \
  src/format/stat-name.c src/format/stat-name.h src/format/stat.c \
  src/format/unified.c src/format/verdict.c src/format/view.h \
  src/format/word-diff.c

src_libcommand_a_SOURCES += \
  src/output/output.c src/output/output.h src/output/paginate.c \
  src/output/paginate.h src/output/progress.c src/output/progress.h \
  src/output/writer.c src/output/writer.h

src_libcommand_a_SOURCES += \
  src/options/echo.c src/options/echo.h src/options/help.c \
  src/options/help.h src/options/options.h src/options/parse.c \
  src/options/request.h src/options/scanner.c src/options/scanner.h \
  src/options/settle.c src/options/table.c src/options/table.h
