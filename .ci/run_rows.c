/* Runs a function of the library on a thread with the default stack, for same_bits.py:
   run_rows FUNCTION ROWS INPUTS WIDTH...  reads the inputs, and writes the results. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <libkepler_ext.h>

typedef void *Word; /* a pointer or the count of rows, which the ABI passes alike */
static void (*function)(Word, Word, Word, Word, Word, Word, Word, Word, Word, Word, Word, Word,
                        Word, Word, Word, Word);
static Word w[16];

static void *call(void *nothing) {
    function(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11], w[12], w[13],
             w[14], w[15]);
    return nothing;
}

int main(int count, char **words) {
    size_t rows = atoi(words[2]);
    int inputs = atoi(words[3]), operands = count - 4;
    pthread_t thread;
    *(void **)&function = dlsym(dlopen(NULL, RTLD_NOW), words[1]);
    if (!function || operands > 15 || kx_api_version() != KX_API_VERSION) return 1;
    for (int j = 0; j < operands; j++) {
        size_t size = 8 * atoi(words[4 + j]);
        w[j] = calloc(rows, size);
        if (j < inputs && fread(w[j], size, rows, stdin) != rows) return 1;
    }
    w[operands] = (Word)(uintptr_t)rows;
    if (pthread_create(&thread, NULL, call, NULL) || pthread_join(thread, NULL)) return 1;
    for (int j = inputs; j < operands; j++) fwrite(w[j], 8 * atoi(words[4 + j]), rows, stdout);
}
