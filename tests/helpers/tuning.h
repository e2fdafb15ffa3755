/* Setting the thresholds from within a test program.  */

#ifndef TUNING_H
#define TUNING_H

/* Apply SETTINGS, which have the form of the variable THRESHOLDS.  */
void set_thresholds (const char *settings);

#endif
