/* --help and --version.  Each prints its text and exits.  */

#ifndef HELP_H
#define HELP_H

_Noreturn void show_help (void);
_Noreturn void show_version (void);

#endif
