! The kernels of kepler_ext, for Fortran. Compile this file with your program:
!
!     gfortran $(kepler-ext-config --fortran) main.f90 $(kepler-ext-config --libs)
!
! The names and the rules are those of libkepler_ext.h. So n vectors are an array r(3, n), and a
! matrix arrives transposed: stm(j, i) is the derivative of final component i by initial component j.
! Fortran forbids one array as both an argument and a result: to step in place, call kx_drift.
! Give a _strided form the first element of each array, never a section, which would be packed.
! Fortran allows that unless the array is a pointer or has an assumed shape, such as r(:, :).
module kepler_ext
  ! All of it, so that programs get c_ptrdiff_t from here where the standard has it: from 2018 on.
  use, intrinsic :: iso_c_binding
  implicit none
  private :: c_short, c_long, c_long_long, c_signed_char, c_size_t, c_intmax_t, c_int8_t, &
             c_int16_t, c_int32_t, c_int64_t, c_int_least8_t, c_int_least16_t, c_int_least32_t, &
             c_int_least64_t, c_int_fast8_t, c_int_fast16_t, c_int_fast32_t, c_int_fast64_t, &
             c_float, c_long_double, c_float_complex, c_double_complex, c_long_double_complex, &
             c_bool, c_char, c_null_char, c_alert, c_backspace, c_form_feed, c_new_line, &
             c_carriage_return, c_horizontal_tab, c_vertical_tab, c_null_ptr, c_null_funptr, &
             c_funptr, c_associated, c_f_pointer, c_f_procpointer, c_funloc, c_loc, c_sizeof
  private :: drift_each, drift_all, drift_rows

  ! call kx_drift(r, v, dt, mu) moves (3, n) arrays, or sections of them, in place.
  ! dt and mu are both scalars, or both arrays of n.
  interface kx_drift
    module procedure drift_each, drift_all
  end interface

  interface
    function kx_simd_level() bind(C)
      import
      type(c_ptr) :: kx_simd_level
    end function

    pure function kx_api_version() bind(C)
      import
      integer(c_int) :: kx_api_version
    end function

    pure function kx_failed(result) bind(C)
      import
      real(c_double), value :: result
      integer(c_int) :: kx_failed
    end function

    ! Written by building/faces.py, from here
    pure function kx_parabolic_anomaly_from_mean(M) bind(C)
      import
      real(c_double), value :: M
      real(c_double) :: kx_parabolic_anomaly_from_mean
    end function

    pure subroutine kx_parabolic_anomaly_from_mean_batch(M, D, n) bind(C)
      import
      real(c_double), intent(in) :: M(*)
      real(c_double), intent(inout) :: D(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_anomaly_from_mean_strided(M, D, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*)
      real(c_double), intent(inout) :: D(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_mean_from_anomaly(D) bind(C)
      import
      real(c_double), value :: D
      real(c_double) :: kx_parabolic_mean_from_anomaly
    end function

    pure subroutine kx_parabolic_mean_from_anomaly_batch(D, M, n) bind(C)
      import
      real(c_double), intent(in) :: D(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_mean_from_anomaly_strided(D, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: D(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_true_from_anomaly(D) bind(C)
      import
      real(c_double), value :: D
      real(c_double) :: kx_parabolic_true_from_anomaly
    end function

    pure subroutine kx_parabolic_true_from_anomaly_batch(D, nu, n) bind(C)
      import
      real(c_double), intent(in) :: D(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_true_from_anomaly_strided(D, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: D(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_anomaly_from_true(nu) bind(C)
      import
      real(c_double), value :: nu
      real(c_double) :: kx_parabolic_anomaly_from_true
    end function

    pure subroutine kx_parabolic_anomaly_from_true_batch(nu, D, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*)
      real(c_double), intent(inout) :: D(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_anomaly_from_true_strided(nu, D, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*)
      real(c_double), intent(inout) :: D(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_true_from_mean(M) bind(C)
      import
      real(c_double), value :: M
      real(c_double) :: kx_parabolic_true_from_mean
    end function

    pure subroutine kx_parabolic_true_from_mean_batch(M, nu, n) bind(C)
      import
      real(c_double), intent(in) :: M(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_true_from_mean_strided(M, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_mean_from_true(nu) bind(C)
      import
      real(c_double), value :: nu
      real(c_double) :: kx_parabolic_mean_from_true
    end function

    pure subroutine kx_parabolic_mean_from_true_batch(nu, M, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_mean_from_true_strided(nu, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_mean_from_time(t, h, mu) bind(C)
      import
      real(c_double), value :: t, h, mu
      real(c_double) :: kx_parabolic_mean_from_time
    end function

    pure subroutine kx_parabolic_mean_from_time_batch(t, h, mu, M, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_mean_from_time_strided(t, h, mu, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_time_from_mean(M, h, mu) bind(C)
      import
      real(c_double), value :: M, h, mu
      real(c_double) :: kx_parabolic_time_from_mean
    end function

    pure subroutine kx_parabolic_time_from_mean_batch(M, h, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_time_from_mean_strided(M, h, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_parabolic_radius(D, q) bind(C)
      import
      real(c_double), value :: D, q
      real(c_double) :: kx_parabolic_radius
    end function

    pure subroutine kx_parabolic_radius_batch(D, q, r, n) bind(C)
      import
      real(c_double), intent(in) :: D(*), q(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_parabolic_radius_strided(D, q, r, n, strides) bind(C)
      import
      real(c_double), intent(in) :: D(*), q(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_anomaly_from_mean(M, e) bind(C)
      import
      real(c_double), value :: M, e
      real(c_double) :: kx_hyperbolic_anomaly_from_mean
    end function

    pure subroutine kx_hyperbolic_anomaly_from_mean_batch(M, e, F, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: F(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_anomaly_from_mean_strided(M, e, F, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: F(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_mean_from_anomaly(F, e) bind(C)
      import
      real(c_double), value :: F, e
      real(c_double) :: kx_hyperbolic_mean_from_anomaly
    end function

    pure subroutine kx_hyperbolic_mean_from_anomaly_batch(F, e, M, n) bind(C)
      import
      real(c_double), intent(in) :: F(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_mean_from_anomaly_strided(F, e, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: F(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_true_from_anomaly(F, e) bind(C)
      import
      real(c_double), value :: F, e
      real(c_double) :: kx_hyperbolic_true_from_anomaly
    end function

    pure subroutine kx_hyperbolic_true_from_anomaly_batch(F, e, nu, n) bind(C)
      import
      real(c_double), intent(in) :: F(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_true_from_anomaly_strided(F, e, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: F(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_anomaly_from_true(nu, e) bind(C)
      import
      real(c_double), value :: nu, e
      real(c_double) :: kx_hyperbolic_anomaly_from_true
    end function

    pure subroutine kx_hyperbolic_anomaly_from_true_batch(nu, e, F, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: F(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_anomaly_from_true_strided(nu, e, F, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: F(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_true_from_mean(M, e) bind(C)
      import
      real(c_double), value :: M, e
      real(c_double) :: kx_hyperbolic_true_from_mean
    end function

    pure subroutine kx_hyperbolic_true_from_mean_batch(M, e, nu, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_true_from_mean_strided(M, e, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_mean_from_true(nu, e) bind(C)
      import
      real(c_double), value :: nu, e
      real(c_double) :: kx_hyperbolic_mean_from_true
    end function

    pure subroutine kx_hyperbolic_mean_from_true_batch(nu, e, M, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_mean_from_true_strided(nu, e, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_mean_from_time(t, h, e, mu) bind(C)
      import
      real(c_double), value :: t, h, e, mu
      real(c_double) :: kx_hyperbolic_mean_from_time
    end function

    pure subroutine kx_hyperbolic_mean_from_time_batch(t, h, e, mu, M, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_mean_from_time_strided(t, h, e, mu, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_time_from_mean(M, h, e, mu) bind(C)
      import
      real(c_double), value :: M, h, e, mu
      real(c_double) :: kx_hyperbolic_time_from_mean
    end function

    pure subroutine kx_hyperbolic_time_from_mean_batch(M, h, e, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_time_from_mean_strided(M, h, e, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_hyperbolic_radius(F, a, e) bind(C)
      import
      real(c_double), value :: F, a, e
      real(c_double) :: kx_hyperbolic_radius
    end function

    pure subroutine kx_hyperbolic_radius_batch(F, a, e, r, n) bind(C)
      import
      real(c_double), intent(in) :: F(*), a(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_hyperbolic_radius_strided(F, a, e, r, n, strides) bind(C)
      import
      real(c_double), intent(in) :: F(*), a(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_anomaly_from_mean(M, e) bind(C)
      import
      real(c_double), value :: M, e
      real(c_double) :: kx_elliptic_anomaly_from_mean
    end function

    pure subroutine kx_elliptic_anomaly_from_mean_batch(M, e, anomaly, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: anomaly(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_anomaly_from_mean_strided(M, e, anomaly, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: anomaly(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_mean_from_anomaly(anomaly, e) bind(C)
      import
      real(c_double), value :: anomaly, e
      real(c_double) :: kx_elliptic_mean_from_anomaly
    end function

    pure subroutine kx_elliptic_mean_from_anomaly_batch(anomaly, e, M, n) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_mean_from_anomaly_strided(anomaly, e, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_true_from_anomaly(anomaly, e) bind(C)
      import
      real(c_double), value :: anomaly, e
      real(c_double) :: kx_elliptic_true_from_anomaly
    end function

    pure subroutine kx_elliptic_true_from_anomaly_batch(anomaly, e, nu, n) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_true_from_anomaly_strided(anomaly, e, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_anomaly_from_true(nu, e) bind(C)
      import
      real(c_double), value :: nu, e
      real(c_double) :: kx_elliptic_anomaly_from_true
    end function

    pure subroutine kx_elliptic_anomaly_from_true_batch(nu, e, anomaly, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: anomaly(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_anomaly_from_true_strided(nu, e, anomaly, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: anomaly(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_true_from_mean(M, e) bind(C)
      import
      real(c_double), value :: M, e
      real(c_double) :: kx_elliptic_true_from_mean
    end function

    pure subroutine kx_elliptic_true_from_mean_batch(M, e, nu, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_true_from_mean_strided(M, e, nu, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), e(*)
      real(c_double), intent(inout) :: nu(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_mean_from_true(nu, e) bind(C)
      import
      real(c_double), value :: nu, e
      real(c_double) :: kx_elliptic_mean_from_true
    end function

    pure subroutine kx_elliptic_mean_from_true_batch(nu, e, M, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_mean_from_true_strided(nu, e, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), e(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_mean_from_time(t, h, e, mu) bind(C)
      import
      real(c_double), value :: t, h, e, mu
      real(c_double) :: kx_elliptic_mean_from_time
    end function

    pure subroutine kx_elliptic_mean_from_time_batch(t, h, e, mu, M, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_mean_from_time_strided(t, h, e, mu, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_time_from_mean(M, h, e, mu) bind(C)
      import
      real(c_double), value :: M, h, e, mu
      real(c_double) :: kx_elliptic_time_from_mean
    end function

    pure subroutine kx_elliptic_time_from_mean_batch(M, h, e, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_time_from_mean_strided(M, h, e, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), h(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_elliptic_radius(anomaly, a, e) bind(C)
      import
      real(c_double), value :: anomaly, a, e
      real(c_double) :: kx_elliptic_radius
    end function

    pure subroutine kx_elliptic_radius_batch(anomaly, a, e, r, n) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), a(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elliptic_radius_strided(anomaly, a, e, r, n, strides) bind(C)
      import
      real(c_double), intent(in) :: anomaly(*), a(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_position(t, q, e, mu, radius, true_anomaly) bind(C)
      import
      real(c_double), value :: t, q, e, mu
      real(c_double), intent(inout) :: radius, true_anomaly
    end subroutine

    pure subroutine kx_position_batch(t, q, e, mu, radius, true_anomaly, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: radius(*), true_anomaly(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_position_strided(t, q, e, mu, radius, true_anomaly, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: radius(*), true_anomaly(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_radius_from_true(nu, q, e) bind(C)
      import
      real(c_double), value :: nu, q, e
      real(c_double) :: kx_radius_from_true
    end function

    pure subroutine kx_radius_from_true_batch(nu, q, e, r, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), q(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_radius_from_true_strided(nu, q, e, r, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), q(*), e(*)
      real(c_double), intent(inout) :: r(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_time_from_true(nu, q, e, mu) bind(C)
      import
      real(c_double), value :: nu, q, e, mu
      real(c_double) :: kx_time_from_true
    end function

    pure subroutine kx_time_from_true_batch(nu, q, e, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: nu(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_time_from_true_strided(nu, q, e, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: nu(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_time_from_radius(r, q, e, mu) bind(C)
      import
      real(c_double), value :: r, q, e, mu
      real(c_double) :: kx_time_from_radius
    end function

    pure subroutine kx_time_from_radius_batch(r, q, e, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_time_from_radius_strided(r, q, e, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_state_from_elements(t, q, e, inc, node, argp, mu, r, v) bind(C)
      import
      real(c_double), value :: t, q, e, inc, node, argp, mu
      real(c_double), intent(inout) :: r(3), v(3)
    end subroutine

    pure subroutine kx_state_from_elements_batch(t, q, e, inc, node, argp, mu, r, v, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), inc(*), node(*), argp(*), mu(*)
      real(c_double), intent(inout) :: r(*), v(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_state_from_elements_strided(t, q, e, inc, node, argp, mu, r, v, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), inc(*), node(*), argp(*), mu(*)
      real(c_double), intent(inout) :: r(*), v(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_elements_from_state(r, v, mu, t, q, e, inc, node, argp) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: mu
      real(c_double), intent(inout) :: t, q, e, inc, node, argp
    end subroutine

    pure subroutine kx_elements_from_state_batch(r, v, mu, t, q, e, inc, node, argp, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), mu(*)
      real(c_double), intent(inout) :: t(*), q(*), e(*), inc(*), node(*), argp(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_elements_from_state_strided(r, v, mu, t, q, e, inc, node, argp, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), mu(*)
      real(c_double), intent(inout) :: t(*), q(*), e(*), inc(*), node(*), argp(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_propagate(r, v, dt, mu, r_out, v_out) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(inout) :: r_out(3), v_out(3)
    end subroutine

    pure subroutine kx_propagate_batch(r, v, dt, mu, r_out, v_out, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_propagate_strided(r, v, dt, mu, r_out, v_out, n, strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_propagate_with_stm(r, v, dt, mu, r_out, v_out, stm) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(inout) :: r_out(3), v_out(3), stm(36)
    end subroutine

    pure subroutine kx_propagate_with_stm_batch(r, v, dt, mu, r_out, v_out, stm, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*), stm(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_propagate_with_stm_strided(r, v, dt, mu, r_out, v_out, stm, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*), stm(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_mean_from_time(t, q, e, mu) bind(C)
      import
      real(c_double), value :: t, q, e, mu
      real(c_double) :: kx_mean_from_time
    end function

    pure subroutine kx_mean_from_time_batch(t, q, e, mu, M, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_mean_from_time_strided(t, q, e, mu, M, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: M(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_time_from_mean(M, q, e, mu) bind(C)
      import
      real(c_double), value :: M, q, e, mu
      real(c_double) :: kx_time_from_mean
    end function

    pure subroutine kx_time_from_mean_batch(M, q, e, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: M(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_time_from_mean_strided(M, q, e, mu, t, n, strides) bind(C)
      import
      real(c_double), intent(in) :: M(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_state_in_plane(t, q, e, mu, x, y, vx, vy) bind(C)
      import
      real(c_double), value :: t, q, e, mu
      real(c_double), intent(inout) :: x, y, vx, vy
    end subroutine

    pure subroutine kx_state_in_plane_batch(t, q, e, mu, x, y, vx, vy, n) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: x(*), y(*), vx(*), vy(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_state_in_plane_strided(t, q, e, mu, x, y, vx, vy, n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), mu(*)
      real(c_double), intent(inout) :: x(*), y(*), vx(*), vy(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_state_with_jacobian(t, q, e, inc, node, argp, mu, r, v, jacobian) bind(C)
      import
      real(c_double), value :: t, q, e, inc, node, argp, mu
      real(c_double), intent(inout) :: r(3), v(3), jacobian(36)
    end subroutine

    pure subroutine kx_state_with_jacobian_batch(t, q, e, inc, node, argp, mu, r, v, jacobian, &
        n) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), inc(*), node(*), argp(*), mu(*)
      real(c_double), intent(inout) :: r(*), v(*), jacobian(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_state_with_jacobian_strided(t, q, e, inc, node, argp, mu, r, v, jacobian, &
        n, strides) bind(C)
      import
      real(c_double), intent(in) :: t(*), q(*), e(*), inc(*), node(*), argp(*), mu(*)
      real(c_double), intent(inout) :: r(*), v(*), jacobian(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_propagate_dust(r, v, dt, mu, beta, r_out, v_out) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu, beta
      real(c_double), intent(inout) :: r_out(3), v_out(3)
    end subroutine

    pure subroutine kx_propagate_dust_batch(r, v, dt, mu, beta, r_out, v_out, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), beta(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_propagate_dust_strided(r, v, dt, mu, beta, r_out, v_out, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), beta(*)
      real(c_double), intent(inout) :: r_out(*), v_out(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_lambert(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2) bind(C)
      import
      real(c_double), intent(in) :: r1(3), r2(3)
      real(c_double), value :: dt, mu, turns, prograde, long_period
      real(c_double), intent(in) :: pole(3)
      real(c_double), intent(inout) :: v1(3), v2(3)
    end subroutine

    pure subroutine kx_lambert_batch(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, &
        n) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), dt(*), mu(*), turns(*), prograde(*), &
        long_period(*), pole(*)
      real(c_double), intent(inout) :: v1(*), v2(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_lambert_strided(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, &
        n, strides) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), dt(*), mu(*), turns(*), prograde(*), &
        long_period(*), pole(*)
      real(c_double), intent(inout) :: v1(*), v2(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_lambert_least_time(r1, r2, mu, turns, prograde, pole) bind(C)
      import
      real(c_double), intent(in) :: r1(3), r2(3)
      real(c_double), value :: mu, turns, prograde
      real(c_double), intent(in) :: pole(3)
      real(c_double) :: kx_lambert_least_time
    end function

    pure subroutine kx_lambert_least_time_batch(r1, r2, mu, turns, prograde, pole, dt, n) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), mu(*), turns(*), prograde(*), pole(*)
      real(c_double), intent(inout) :: dt(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_lambert_least_time_strided(r1, r2, mu, turns, prograde, pole, dt, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), mu(*), turns(*), prograde(*), pole(*)
      real(c_double), intent(inout) :: dt(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_flyby(incoming, outgoing, mu, q, burn) bind(C)
      import
      real(c_double), intent(in) :: incoming(3), outgoing(3)
      real(c_double), value :: mu
      real(c_double), intent(inout) :: q, burn
    end subroutine

    pure subroutine kx_flyby_batch(incoming, outgoing, mu, q, burn, n) bind(C)
      import
      real(c_double), intent(in) :: incoming(*), outgoing(*), mu(*)
      real(c_double), intent(inout) :: q(*), burn(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_flyby_strided(incoming, outgoing, mu, q, burn, n, strides) bind(C)
      import
      real(c_double), intent(in) :: incoming(*), outgoing(*), mu(*)
      real(c_double), intent(inout) :: q(*), burn(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_sphere_of_influence(a, mu, mu_primary) bind(C)
      import
      real(c_double), value :: a, mu, mu_primary
      real(c_double) :: kx_sphere_of_influence
    end function

    pure subroutine kx_sphere_of_influence_batch(a, mu, mu_primary, radius, n) bind(C)
      import
      real(c_double), intent(in) :: a(*), mu(*), mu_primary(*)
      real(c_double), intent(inout) :: radius(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_sphere_of_influence_strided(a, mu, mu_primary, radius, n, strides) bind(C)
      import
      real(c_double), intent(in) :: a(*), mu(*), mu_primary(*)
      real(c_double), intent(inout) :: radius(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_moid(q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, distance, nu1, &
        nu2) bind(C)
      import
      real(c_double), value :: q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2
      real(c_double), intent(inout) :: distance, nu1, nu2
    end subroutine

    pure subroutine kx_moid_batch(q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, &
        distance, nu1, nu2, n) bind(C)
      import
      real(c_double), intent(in) :: q1(*), e1(*), inc1(*), node1(*), argp1(*), q2(*), e2(*), &
        inc2(*), node2(*), argp2(*)
      real(c_double), intent(inout) :: distance(*), nu1(*), nu2(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_moid_strided(q1, e1, inc1, node1, argp1, q2, e2, inc2, node2, argp2, &
        distance, nu1, nu2, n, strides) bind(C)
      import
      real(c_double), intent(in) :: q1(*), e1(*), inc1(*), node1(*), argp1(*), q2(*), e2(*), &
        inc2(*), node2(*), argp2(*)
      real(c_double), intent(inout) :: distance(*), nu1(*), nu2(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_closest_approach(r1, v1, r2, v2, dt, mu, t, distance) bind(C)
      import
      real(c_double), intent(in) :: r1(3), v1(3), r2(3), v2(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(inout) :: t, distance
    end subroutine

    pure subroutine kx_closest_approach_batch(r1, v1, r2, v2, dt, mu, t, distance, n) bind(C)
      import
      real(c_double), intent(in) :: r1(*), v1(*), r2(*), v2(*), dt(*), mu(*)
      real(c_double), intent(inout) :: t(*), distance(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_closest_approach_strided(r1, v1, r2, v2, dt, mu, t, distance, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r1(*), v1(*), r2(*), v2(*), dt(*), mu(*)
      real(c_double), intent(inout) :: t(*), distance(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure function kx_time_to_distance(r1, v1, r2, v2, distance, dt, mu) bind(C)
      import
      real(c_double), intent(in) :: r1(3), v1(3), r2(3), v2(3)
      real(c_double), value :: distance, dt, mu
      real(c_double) :: kx_time_to_distance
    end function

    pure subroutine kx_time_to_distance_batch(r1, v1, r2, v2, distance, dt, mu, t, n) bind(C)
      import
      real(c_double), intent(in) :: r1(*), v1(*), r2(*), v2(*), distance(*), dt(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_time_to_distance_strided(r1, v1, r2, v2, distance, dt, mu, t, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r1(*), v1(*), r2(*), v2(*), distance(*), dt(*), mu(*)
      real(c_double), intent(inout) :: t(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_lambert_with_jacobian(r1, r2, dt, mu, turns, prograde, long_period, pole, &
        v1, v2, jacobian, dv1_dt, dv2_dt) bind(C)
      import
      real(c_double), intent(in) :: r1(3), r2(3)
      real(c_double), value :: dt, mu, turns, prograde, long_period
      real(c_double), intent(in) :: pole(3)
      real(c_double), intent(inout) :: v1(3), v2(3), jacobian(36), dv1_dt(3), dv2_dt(3)
    end subroutine

    pure subroutine kx_lambert_with_jacobian_batch(r1, r2, dt, mu, turns, prograde, long_period, &
        pole, v1, v2, jacobian, dv1_dt, dv2_dt, n) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), dt(*), mu(*), turns(*), prograde(*), &
        long_period(*), pole(*)
      real(c_double), intent(inout) :: v1(*), v2(*), jacobian(*), dv1_dt(*), dv2_dt(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_lambert_with_jacobian_strided(r1, r2, dt, mu, turns, prograde, long_period, &
        pole, v1, v2, jacobian, dv1_dt, dv2_dt, n, strides) bind(C)
      import
      real(c_double), intent(in) :: r1(*), r2(*), dt(*), mu(*), turns(*), prograde(*), &
        long_period(*), pole(*)
      real(c_double), intent(inout) :: v1(*), v2(*), jacobian(*), dv1_dt(*), dv2_dt(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_propagate_increments(r, v, dt, mu, dr, dv) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(inout) :: dr(3), dv(3)
    end subroutine

    pure subroutine kx_propagate_increments_batch(r, v, dt, mu, dr, dv, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: dr(*), dv(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_propagate_increments_strided(r, v, dt, mu, dr, dv, n, strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*)
      real(c_double), intent(inout) :: dr(*), dv(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_observe(r, v, dt, mu, observer, c, offset, v_out, delay) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(in) :: observer(3)
      real(c_double), value :: c
      real(c_double), intent(inout) :: offset(3), v_out(3), delay
    end subroutine

    pure subroutine kx_observe_batch(r, v, dt, mu, observer, c, offset, v_out, delay, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), observer(*), c(*)
      real(c_double), intent(inout) :: offset(*), v_out(*), delay(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_observe_strided(r, v, dt, mu, observer, c, offset, v_out, delay, n, &
        strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), observer(*), c(*)
      real(c_double), intent(inout) :: offset(*), v_out(*), delay(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine

    pure subroutine kx_observe_with_jacobian(r, v, dt, mu, observer, c, offset, v_out, delay, &
        jacobian) bind(C)
      import
      real(c_double), intent(in) :: r(3), v(3)
      real(c_double), value :: dt, mu
      real(c_double), intent(in) :: observer(3)
      real(c_double), value :: c
      real(c_double), intent(inout) :: offset(3), v_out(3), delay, jacobian(36)
    end subroutine

    pure subroutine kx_observe_with_jacobian_batch(r, v, dt, mu, observer, c, offset, v_out, &
        delay, jacobian, n) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), observer(*), c(*)
      real(c_double), intent(inout) :: offset(*), v_out(*), delay(*), jacobian(*)
      integer(c_intptr_t), value :: n
    end subroutine

    pure subroutine kx_observe_with_jacobian_strided(r, v, dt, mu, observer, c, offset, v_out, &
        delay, jacobian, n, strides) bind(C)
      import
      real(c_double), intent(in) :: r(*), v(*), dt(*), mu(*), observer(*), c(*)
      real(c_double), intent(inout) :: offset(*), v_out(*), delay(*), jacobian(*)
      integer(c_intptr_t), value :: n
      integer(c_intptr_t), intent(in) :: strides(*)
    end subroutine
    ! to here.
  end interface

contains

  pure recursive subroutine drift_each(r, v, dt, mu)
    real(c_double), intent(inout) :: r(:, :), v(:, :)
    real(c_double), intent(in) :: dt(:), mu(:)
    call drift_rows(r, v, dt, mu, 1)
  end subroutine

  pure recursive subroutine drift_all(r, v, dt, mu)
    real(c_double), intent(inout) :: r(:, :), v(:, :)
    real(c_double), intent(in) :: dt, mu
    call drift_rows(r, v, [dt], [mu], 0)
  end subroutine

  ! Body i takes element 1 + (i - 1) * step of dt and mu.
  pure recursive subroutine drift_rows(r, v, dt, mu, step)
    real(c_double), intent(inout) :: r(:, :), v(:, :)
    real(c_double), intent(in) :: dt(:), mu(:)
    integer, intent(in) :: step
    integer, parameter :: most = 112
    real(c_double) :: r0(3, most), v0(3, most), r1(3, most), v1(3, most), dts(most), mus(most)
    integer :: done, n, i
    interface
      ! A pure routine may not stop before Fortran 2018. With no `kept`, the call could be dropped.
      pure subroutine refuse(message, kept) bind(C, name="kx_private_refuse")
        import
        character(kind=c_char), intent(in) :: message(*)
        real(c_double), intent(inout) :: kept(*)
      end subroutine
    end interface
    if (step == 1 .and. (size(dt) /= size(r, 2) .or. size(mu) /= size(r, 2))) &
      call refuse("kx_drift: dt and mu must have a value for each body" // c_null_char, r)
    if (size(r, 1) /= 3 .or. any(shape(v) /= shape(r))) &
      call refuse("kx_drift: r and v must both have the shape (3, n)" // c_null_char, r)
    do done = 0, size(r, 2) - 1, most
      n = min(most, size(r, 2) - done)
      do i = 1, n
        r0(:, i) = r(1:3, done + i)
        v0(:, i) = v(1:3, done + i)
        dts(i) = dt(1 + (done + i - 1) * step)
        mus(i) = mu(1 + (done + i - 1) * step)
      end do
      call kx_propagate_batch(r0, v0, dts, mus, r1, v1, int(n, c_intptr_t))
      r(1:3, done + 1:done + n) = r1(:, :n)
      v(1:3, done + 1:done + n) = v1(:, :n)
    end do
  end subroutine
end module
