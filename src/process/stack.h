/* Running under a small limit on the stack.  */

#ifndef MYDIFF_PROCESS_STACK_H
#define MYDIFF_PROCESS_STACK_H

typedef int main_function (int argc, char **argv);

/* Exit with the status that RUN returns for ARGC and ARGV.  If this thread's
   stack may be too small for that, another thread takes its place.  */
_Noreturn void run_with_enough_stack (main_function *run, int argc,
                                      char **argv);

#endif
