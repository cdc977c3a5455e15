/* The same function at two SIMD levels needs two names. The build defines KX_LEVEL. */
#define KX_PASTE(level, name) kx_##level##_##name
#define KX_AT(level, name) KX_PASTE(level, name)
#define KX(name) KX_AT(KX_LEVEL, name)
