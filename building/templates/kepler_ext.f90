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
    integer, parameter :: most = 96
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
