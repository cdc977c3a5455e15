# A kernel works on a block: at most BLOCK rows, each argument contiguous, no output overlapping
# anything else. Its loops are branch-free and leave NaN in the rows that they cannot do; a
# scalar pass then finishes those that are valid. A row that stays NaN is NaN in every output.

from ..maths.arithmetic cimport from_bits, is_nan, one_if_nan

cdef enum:
    BLOCK = 96  # as KX_BLOCK

cdef extern from "lanes.h" nogil:
    ctypedef double* In "double *__restrict"
    ctypedef double* Out "double *__restrict"
    ctypedef void* Table "void *__restrict"  # a struct made of Columns
    ctypedef double[BLOCK] Column "kx_column"
    const Py_ssize_t LANES "KX_LANES"  # doubles in a vector
    enum:
        TILE "KX_TILE"  # rows whose 36 matrix entries are held at once

    # The rows of a block that take the same path, such as its hyperbolas.
    ctypedef struct Group "kx_group":
        Py_ssize_t size

    ctypedef struct Part "kx_part":
        int first
        int count

    ctypedef struct Extent "kx_group_extent":
        Column* given
        Column* found
        Part read
        Part wanted

    # From the sizes of a stage's two structs. All of each counts, until a `part` is named instead.
    Extent extent "kx_extent"(Column* room, size_t given, size_t found)
    Part part "kx_part_of"(const void* whole, const void* member, size_t size)

    Py_ssize_t search_nan "KX(search_nan)"(const double* x, Py_ssize_t first, Py_ssize_t n)
    void prefetch "kx_prefetch"(const void* address)
    # These three take whole Columns. Packing fills the last vector by repeating a row, which is
    # cheaper than a scalar tail.
    void choose "KX(choose)"(Group* group, const double* path, double wanted, Py_ssize_t n)
    void pack_group "KX(pack)"(const Group* group, const double* x, double* packed, int columns,
                               Py_ssize_t n)
    void spread_group "KX(spread)"(const Group* group, const double* packed, double* x, int columns,
                                   Py_ssize_t n)
    void widen "kx_widen"(const float* narrow, double* wide, Py_ssize_t n)
    # Between vectors row by row, and three Columns.
    void to_columns "KX(to_columns)"(const double* rows, double* x, double* y, double* z,
                                     Py_ssize_t n)
    void to_rows "KX(to_rows)"(const double* x, const double* y, const double* z, double* rows,
                               Py_ssize_t n)
    # From 36 Tiles to the matrices of the rows from `first` on. Row i's goes to index places[i], or
    # to i if `places` is NULL.
    void place_matrices "KX(place_matrices)"(const double* tiles, double* matrices,
                                             const int* places, Py_ssize_t first, Py_ssize_t n)

ctypedef double[TILE] Tile  # one entry of so many matrices
ctypedef void (*Stage)(Table given, Table found, Py_ssize_t n) noexcept nogil


cdef inline double unfinished() noexcept nogil:
    # The NaN by which a kernel that judges its own domain says that a row is valid all the same.
    return from_bits(0x7FF8000000004B58ULL)


cdef inline Py_ssize_t in_whole_vectors(Py_ssize_t rows) noexcept nogil:
    return (rows + LANES - 1) // LANES * LANES


cdef inline Py_ssize_t next_nan(const double* x, Py_ssize_t first, Py_ssize_t n) noexcept nogil:
    # The index of the first NaN from `first` on, or n. A call on one row is spared a search.
    if n == 1:
        return first != 0 or not is_nan(x[0])
    return search_nan(x, first, n)


cdef inline bint any_nan(const double* x, Py_ssize_t n) noexcept nogil:
    return next_nan(x, 0, n) < n


cdef inline Py_ssize_t count_nan(const double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t count = 0
    for i in range(n if any_nan(x, n) else 0):
        count += one_if_nan(x[i])
    return count


cdef inline Py_ssize_t on_group(Stage stage, const double* path, double own, void* given,
                                void* found, Extent columns, Py_ssize_t n) noexcept nogil:
    # Run a stage on the rows whose path is its `own`, packed together so that it stays
    # vectorised. Returns how many they are.
    cdef Part read = columns.read, wanted = columns.wanted
    cdef Group group
    if n == 1:
        if path[0] == own:
            stage(given, found, 1)
        return path[0] == own
    choose(&group, path, own, n)
    if group.size == n:
        stage(given, found, n)
    elif group.size > 0:
        pack_group(&group, (<Column*>given)[read.first], columns.given[read.first], read.count, n)
        stage(columns.given, columns.found, in_whole_vectors(group.size))
        spread_group(&group, columns.found[wanted.first], (<Column*>found)[wanted.first],
                     wanted.count, n)
    return group.size
