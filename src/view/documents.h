/* Showing the documents of a patch, several at a time.  */

#ifndef MYDIFF_VIEW_DOCUMENTS_H
#define MYDIFF_VIEW_DOCUMENTS_H

#include "document/document.h"
#include "format/format.h"

/* A document that waits to be shown.  */
struct pending_document
{
  struct document document;
  size_t weight; /* About the bytes that it takes, with its text.  */
};

/* Return true if SETTINGS need each commit as one document.  */
bool needs_whole_commits (const struct format_settings *settings);

/* Return true if SETTINGS would write a patch just as it is.  */
bool copies_patches (const struct format_settings *settings);

struct pending_documents
{
  struct pending_document *at;
  size_t count;

  /* Unless null, this is called with CONTEXT and the index of each document,
     on the thread that then marks the document.  */
  task_function *complete;
  void *context;
};

/* Mark the DOCUMENTS with the help of POOL, write them to REPORT, and empty
   them.  A summary keeps its rows in TABLE until their commit ends.  */
void show_documents (const struct format_settings *settings,
                     struct pending_documents documents,
                     struct stat_table *table, struct thread_pool *pool,
                     struct report *report);

#endif
