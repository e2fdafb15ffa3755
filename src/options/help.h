/* Telling the user how to call us.  Each of these prints and exits.  */

#ifndef MYDIFF_OPTIONS_HELP_H
#define MYDIFF_OPTIONS_HELP_H

/* List the options.  */
_Noreturn void show_help (void);

/* Print the version and the license.  */
_Noreturn void show_version (void);

/* Report a mistake on the command line.  */
_Noreturn void usage_error (const char *format, ...)
    __attribute__ ((format (printf, 1, 2)));

/* Likewise, when getopt has already said what it is.  */
_Noreturn void suggest_help (void);

#endif
