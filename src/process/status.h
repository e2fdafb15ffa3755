/* The exit status.  */

#ifndef MYDIFF_PROCESS_STATUS_H
#define MYDIFF_PROCESS_STATUS_H

enum status
{
  STATUS_SAME,
  STATUS_DIFFERENT,
  STATUS_TROUBLE
};

/* Set *STATUS to LEAST if that is worse.  */
static inline void
raise_status (enum status *status, enum status least)
{
  if (*status < least)
    *status = least;
}

#endif
