from libc.math cimport INFINITY

from ..maths.arithmetic cimport positive_part

cdef enum:
    MOST_SAMPLES = 32
    MOST_WAITING = 224

ctypedef double[MOST_SAMPLES + 8] Line  # loops over intervals read one place more

# The separation w at some places along a parameter, in rising order.
cdef struct Samples:
    Line at
    Line[3] w
    Line[3] rate  # w'
    Line bend  # w . w''
    Line noise  # how far rounding may have moved |w|
    Line calm  # the least noise from this place to the next
    # How far w may stray from the cubic that has its value and rate at this place and the next.
    Line error  # at most this, in the middle, and falling to nothing at the ends as a cubic's does
    Line blur  # and this anywhere

ctypedef void (*Sampler)(void* problem, Samples* samples, int n) noexcept nogil

cdef struct Interval:
    double low
    double high
    double rank  # the least is looked at first
    double aim  # where the answer seems to be, or NaN

cdef struct Search:
    Sampler sample
    void* problem
    double reach  # negative to look for the least distance; else for the first entry within this
    double at  # the best place so far
    double distance
    double step  # Newton's, from there toward the least
    double score  # the distance plus its noise, or the place of entry
    bint lost  # more intervals were in doubt than there is room or time for
    int waiting
    Interval[MOST_WAITING] intervals

include "kepler_ext/_kernels/encounters/search.pxi"  # prototypes, written by the build


cdef inline double least_at_the_ends(const double* x, Py_ssize_t i) noexcept nogil:
    # Clang would leave a loop scalar that selects between two neighbours.
    return x[i] - positive_part(x[i] - x[i + 1])


cdef inline void begin(Search* search, Sampler sample, void* problem, double reach) noexcept nogil:
    search.sample, search.problem, search.reach = sample, problem, reach
    search.at = search.distance = search.score = INFINITY
    search.lost, search.waiting = False, 0
