! gfortran example.f90 -lbesselia -lbesselia_toms831
program example
  use, intrinsic :: iso_c_binding
  implicit none
  interface
    integer(c_int) function besselia_k(a, x, scaled, k, kp) bind(c)
      import
      real(c_double), value :: a, x
      integer(c_int), value :: scaled
      real(c_double), intent(out) :: k, kp
    end function
  end interface
  double precision :: k, kp
  integer :: ierro

  ! Through the C interface: a = 10, x = 5, unscaled.
  if (besselia_k(10d0, 5d0, 0, k, kp) /= 0) stop 1
  print '(a, es21.14)', 'K = ', k

  ! As a program written for Algorithm 831 calls it.
  call dkia(2, 100d0, 100d0, k, kp, ierro)
  if (ierro /= 0) stop 1
  print '(a, f16.14)', 'scaled K at x = a = 100: ', k
end program example
