# The command.  All but main is an archive, which the fuzzers link too.

bin_PROGRAMS = src/mydiff
noinst_LIBRARIES = src/libcommand.a

COMMAND_LIBS = src/libcommand.a lib/libmydiff.a gnulib/libgnu.a \
  $(LIBICONV) $(LIBINTL) $(GETHRXTIME_LIB) $(HARD_LOCALE_LIB) $(MBRTOWC_LIB)

src_mydiff_SOURCES = src/main.c
src_mydiff_LDADD = $(COMMAND_LIBS)
src_mydiff_DEPENDENCIES = src/libcommand.a lib/libmydiff.a gnulib/libgnu.a
src_libcommand_a_SOURCES = \
  src/characters.c src/characters.h src/contents.c src/contents.h \
  src/decode.c src/decode.h src/echo.c src/echo.h src/emphasis.c \
  src/emphasis.h src/file.c src/file.h src/format/cell.c src/format/cell.h \
  src/format/context.c src/format/date.c src/format/date.h \
  src/format/directive.c src/format/directive.h src/format/ed.c \
  src/format/format.c src/format/format.h src/format/header.c \
  src/format/json.c src/format/json.h src/format/merged.c \
  src/format/normal.c src/format/pen.c src/format/pen.h \
  src/format/side-by-side.c src/format/stat-name.c src/format/stat-name.h \
  src/format/stat.c src/format/stat.h src/format/unified.c src/format/view.h \
  src/format/word-diff.c src/heap.c src/heap.h src/help.c src/help.h \
  src/hints.c src/hints.h src/input.c src/input.h src/interrupt.c \
  src/interrupt.h src/keys.c src/keys.h src/listing.c src/listing.h \
  src/mapping.c src/mapping.h src/option-scanner.c src/option-scanner.h \
  src/option-table.c src/option-table.h src/options.h src/output.c \
  src/output.h src/pager.c src/pager.h src/pairing.c src/pairing.h \
  src/palette.c src/palette.h src/parse.c src/pattern.c src/pattern.h \
  src/progress.c src/progress.h src/queue.c src/queue.h src/readahead.c \
  src/readahead.h src/report.c src/report.h src/runaway.c src/runaway.h src/settle.c src/sift.c \
  src/sift.h src/tokens.c src/tokens.h src/walk.c src/walk.h src/writer.c \
  src/writer.h
