#include <pthread.h>
#include <stdlib.h>
#include <string.h>
enum { SIZE = 1 << 20 };
typedef void *P;
typedef void Batch(P, P, P, P, P, P, P, P, P, P, P, P, P, P, P, P, P);
static Batch *batch;
static P *a;
static char *top;

static void *call(void *unused) {
    top = __builtin_frame_address(0);
    batch(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13],
          a[14], a[15], a[16]);
    return unused;
}

/* The bytes of stack that a call writes to, or passes over. It has 17 arguments or fewer. */
long stack_used(Batch *function, P *arguments) {
    char *stack = memset(aligned_alloc(4096, SIZE), 0x5A, SIZE), *lowest = stack;
    pthread_attr_t attributes;
    pthread_t thread;
    batch = function, a = arguments;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, SIZE);
    pthread_create(&thread, &attributes, call, NULL);
    pthread_join(thread, NULL);
    while (*lowest == 0x5A) lowest++;
    long used = top - lowest;
    free(stack);
    return used;
}
