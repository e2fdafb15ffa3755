/* The options as typed, for the "diff ..." line before each pair.  */

#ifndef MYDIFF_OPTIONS_ECHO_H
#define MYDIFF_OPTIONS_ECHO_H

/* Keep the option that getopt just read from ARGV out of the echo.  */
void hide_last_option (char **argv);

/* Return the first COUNT of ARGUMENTS, quoted and each after a space.  */
char *echo_arguments (char *const *arguments, int count);

#endif
