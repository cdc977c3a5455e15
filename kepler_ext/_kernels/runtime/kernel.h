/* A kernel as the driver knows it. It is C so that the library's tables need no set-up. */
#ifndef KX_KERNEL_H
#define KX_KERNEL_H

#include <stddef.h>

#define KX_MOST_OPERANDS 22

/* The inputs come first. After the operands comes NULL, or the rows to prefetch. */
typedef void (*kx_entry)(double **operands, ptrdiff_t n);

typedef struct {
    const char *name;       /* NULL ends a table */
    const char *parameters; /* the operands' names, with commas between */
    kx_entry entry; /* NULL leaves every row unfinished, for the watch */
    int inputs;
    int operands;
    int rank[KX_MOST_OPERANDS];
    int offset[KX_MOST_OPERANDS + 1]; /* of each operand among the numbers of one row */
    int slow;                         /* it gets one row at a time */
    int looks_ahead;                  /* it takes the upcoming rows */
    /* A kernel may come in two stages as well. The first fills a table from the inputs that describe
       the orbit. The second takes that table after the kernel's own operands. */
    kx_entry per_orbit;
    kx_entry per_time;
    int (*table_columns)(void);
    unsigned orbit_inputs; /* a bit for each that the first stage reads */
    int least_times;       /* for each orbit, that make the two stages worth their while */
} kx_kernel;

#endif
