! A small port in Fortran with the interface of Algorithm 831: K and K' by the continued fraction.
! It serves x >= 2 and |a| <= x, and has no DLIA.
!
!     gfortran -shared -fPIC fraction_port.f90 -o libfraction_port.so
!     besselia check --library libfraction_port.so --x-range 5:100 --a-range 0:5
subroutine dkia(ifac, x, a, dki, dkid, ierro)
  implicit none
  integer, intent(in) :: ifac
  double precision, intent(in) :: x, a
  double precision, intent(out) :: dki, dkid
  integer, intent(out) :: ierro
  double precision :: r, t, s
  integer :: k

  dki = 0
  dkid = 0
  ierro = 2
  if (.not. (x > 0 .and. x <= 1500 .and. abs(a) <= 1500)) return
  ierro = 0

  r = 0
  t = 0
  do k = 200, 1, -1
    r = 1 / (2 * (k + x) - ((k + 0.5d0)**2 + a**2) * r)
    t = ((k - 0.5d0)**2 + a**2) / k * r * (1 + t)
  end do
  dki = sqrt(acos(0d0) / x) / (1 + t)
  if (ifac == 1) then
    dki = dki * exp(-x)
  else
    s = sqrt((x - a) * (x + a))
    dki = dki * exp(a * atan2(a, s) - a**2 / (x + s))
  end if
  dkid = -dki / x * (x + 0.5d0 - (a**2 + 0.25d0) * r)
end subroutine dkia
