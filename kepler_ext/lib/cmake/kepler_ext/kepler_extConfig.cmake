# Defines the targets kepler_ext::kepler_ext and kepler_ext::static, and in
# kepler_ext_FORTRAN_SOURCE the Fortran module.
# Paths start from this file, so they hold wherever the package is installed or copied.
get_filename_component(_kepler_ext "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(kepler_ext_FORTRAN_SOURCE "${_kepler_ext}/include/kepler_ext.f90")

if(NOT TARGET kepler_ext::kepler_ext)
  add_library(kepler_ext::kepler_ext SHARED IMPORTED)
  set_target_properties(kepler_ext::kepler_ext PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_kepler_ext}/include")
  if(WIN32)
    set_target_properties(kepler_ext::kepler_ext PROPERTIES
      IMPORTED_LOCATION "${_kepler_ext}/lib/kepler_ext.dll"
      IMPORTED_IMPLIB "${_kepler_ext}/lib/kepler_ext.lib")
  elseif(APPLE)
    set_target_properties(kepler_ext::kepler_ext PROPERTIES
      IMPORTED_LOCATION "${_kepler_ext}/lib/libkepler_ext.dylib"
      IMPORTED_SONAME "@rpath/libkepler_ext.dylib")
  else()
    set_target_properties(kepler_ext::kepler_ext PROPERTIES
      IMPORTED_LOCATION "${_kepler_ext}/lib/libkepler_ext.so"
      IMPORTED_SONAME "libkepler_ext.so")
  endif()
endif()

if(NOT TARGET kepler_ext::static)
  add_library(kepler_ext::static STATIC IMPORTED)
  set_target_properties(kepler_ext::static PROPERTIES
    IMPORTED_LOCATION "${_kepler_ext}/lib/libkepler_ext.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_kepler_ext}/include"
    INTERFACE_COMPILE_DEFINITIONS KX_STATIC)
  if(NOT WIN32)
    set_target_properties(kepler_ext::static PROPERTIES INTERFACE_LINK_LIBRARIES m)
  endif()
endif()
unset(_kepler_ext)
