AC_PREREQ([2.69])
AC_INIT([mydiff], [1.5])
AC_CONFIG_SRCDIR([lib/mydiff.h])
AC_CONFIG_AUX_DIR([gnulib/build-aux])
AC_CONFIG_MACRO_DIRS([gnulib/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
gl_EARLY

# gnulib's test of iconv fails on macOS 14, and LIBICONV would then be empty.  It
# fails on conversions from UTF-8, and we only convert to UTF-8.
: "${am_cv_func_iconv_works=yes}"
gl_INIT

AC_MSG_CHECKING([for C11 with GNU extensions])
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[#include <stdatomic.h>]],
                   [[atomic_int i = 1; return __builtin_ctzll (i);]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_FAILURE([a C11 compiler like GCC or Clang is required])])

AS_IF([test "$am_cv_func_iconv" != yes], [AC_MSG_ERROR([iconv is required])])

# Before 0.8.0, XXH3 gave other hashes.
AC_MSG_CHECKING([for xxhash.h 0.8.0 or later])
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[#include <xxhash.h>
                     _Static_assert (XXH_VERSION_NUMBER >= 800, "too old");]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([xxhash.h 0.8.0 or later is required (Debian: libxxhash-dev)])])
AC_CHECK_HEADERS([malloc.h sys/platform/x86.h])
AC_CHECK_FUNCS([mallopt posix_fallocate])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_ARG_ENABLE([extensions],
  [AS_HELP_STRING([--disable-extensions],
                  [do without the facilities that only some systems have])])
AS_IF([test "$enable_extensions" != no],
  [AC_DEFINE([USE_EXTENSIONS], [1],
             [Define to 1 to use what Linux or glibc adds to POSIX.])])

AC_ARG_WITH([zlib],
  [AS_HELP_STRING([--without-zlib],
                  [leave binary files in --git patches uncompressed])])
AS_IF([test "$with_zlib" != no],
  [AC_CHECK_HEADER([zlib.h], [AC_CHECK_LIB([z], [deflate], [ZLIB_LIBS=-lz])])
   AS_IF([test -n "$ZLIB_LIBS"],
     [AC_DEFINE([HAVE_ZLIB], [1], [Define to 1 to use zlib.])],
     [test "$with_zlib" = yes],
     [AC_MSG_ERROR([zlib is missing (Debian: zlib1g-dev)])],
     [AC_MSG_WARN([without zlib, --git does not compress binary files])])])
AC_SUBST([ZLIB_LIBS])

AC_ARG_WITH([pcre2],
  [AS_HELP_STRING([--without-pcre2],
                  [do without --perl-regexp, and match patterns more slowly])])
AS_IF([test "$with_pcre2" != no],
  [AC_CHECK_DECL([PCRE2_MATCH_INVALID_UTF],
     [AC_CHECK_LIB([pcre2-8], [pcre2_jit_match_8], [PCRE2_LIBS=-lpcre2-8])], [],
     [#define PCRE2_CODE_UNIT_WIDTH 8
      #include <pcre2.h>])
   AS_IF([test -n "$PCRE2_LIBS"],
     [AC_DEFINE([HAVE_PCRE2], [1], [Define to 1 to use PCRE2.])],
     [test "$with_pcre2" = yes],
     [AC_MSG_ERROR([PCRE2 10.34 or later is missing (Debian: libpcre2-dev)])],
     [AC_MSG_WARN([without PCRE2 10.34 or later, patterns are slow and --perl-regexp fails])])])
AC_SUBST([PCRE2_LIBS])

# Only "make check" needs Check and Python.  Asking pkg-config by hand keeps
# its macros out of the requirements for bootstrapping.
AC_ARG_VAR([CHECK_LIBS], [linker flags for Check])
AC_CHECK_HEADER([check.h], [have_check=yes], [have_check=no])
: "${CHECK_LIBS=`pkg-config --libs check 2>/dev/null || echo -lcheck -lm`}"
AM_CONDITIONAL([HAVE_ENGINE_TESTS], [test "$have_check" = yes])
AC_CHECK_PROGS([PYTHON], [python3])
AM_CONDITIONAL([HAVE_COMMAND_TESTS], [test -n "$PYTHON"])
AC_REQUIRE_AUX_FILE([tap-driver.sh])

# The manual page and the completions come from a program that must run here.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

# On Intel's Skylake and its heirs, a loop runs up to a third slower if one
# of its jumps crosses a 32-byte boundary.
AC_MSG_CHECKING([for a flag that aligns jumps])
user_CFLAGS=$CFLAGS
for flag in -mbranches-within-32B-boundaries \
    -Wa,-mbranches-within-32B-boundaries
do
  CFLAGS="$user_CFLAGS -Werror $flag"
  AC_LINK_IFELSE([AC_LANG_SOURCE([[int main (void) { return 0; }]])],
    [TUNING_CFLAGS=$flag; break])
done
CFLAGS=$user_CFLAGS
AC_MSG_RESULT([${TUNING_CFLAGS:-none}])
AC_SUBST([TUNING_CFLAGS])

# libmydiff.a holds one object, in which objcopy makes the private names local.
# An objcopy that cannot read our objects is not used.  That is so on macOS,
# where the linker makes hidden names local by itself.
AC_CHECK_TOOL([OBJCOPY], [objcopy], [:])
AC_MSG_CHECKING([whether $OBJCOPY can read our objects])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#ifdef __APPLE__
# error GNU objcopy fails on Mach-O.
#endif]])],
  [$OBJCOPY --wildcard --keep-global-symbol='m*' conftest.$OBJEXT \
     >&AS_MESSAGE_LOG_FD 2>&1 || OBJCOPY=:],
  [OBJCOPY=:])
AS_IF([test "$OBJCOPY" = :], [AC_MSG_RESULT([no])], [AC_MSG_RESULT([yes])])

# Under -flto, GCC must be told to produce code, or objcopy would find no names.
CFLAGS="$user_CFLAGS -flinker-output=nolto-rel"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [PRELINK_FLAGS=-flinker-output=nolto-rel])
CFLAGS=$user_CFLAGS
AC_SUBST([PRELINK_FLAGS])

# libtool makes just the shared library; see lib/local.mk.  It would take
# -static to mean only the libraries that it has made itself.
AS_CASE([" $LDFLAGS "],
  [*" -static "*], [enable_shared=no; AC_SUBST([AM_LDFLAGS], [-all-static])])
LT_INIT([disable-static])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])

# Outside /usr, a program may not find it unless it is told where to look.
AS_IF([test "$enable_shared" = yes && test "$prefix" != /usr],
  [AC_SUBST([RPATH_FLAG], ['-Wl,-rpath,${libdir}'])])

AC_ARG_ENABLE([strict],
  [AS_HELP_STRING([--enable-strict],
                  [treat many warnings in our own source as errors])])
AS_IF([test "$enable_strict" = yes],
  [STRICT_CFLAGS='-Werror -Wall -Wextra -Wpedantic -Wconversion'
   for warning in no-sign-conversion no-missing-field-initializers shadow \
       strict-prototypes missing-prototypes old-style-definition \
       write-strings vla undef format=2 pointer-arith implicit-fallthrough
   do
     STRICT_CFLAGS="$STRICT_CFLAGS -W$warning"
   done])
AC_SUBST([STRICT_CFLAGS])

AC_CONFIG_FILES([Makefile gnulib/Makefile lib/mydiff.pc])
AC_OUTPUT
