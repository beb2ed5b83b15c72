! The parameters are declared in myproc.pdf.
program main
  use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
  implicit none
  include 'pgminc.fin'
  integer :: inputs(xprdim), outputs(xprdim), n(1), square(1), count, status

  call xrinim(inputs, xprdim, xcont, status)
  if (status /= xsucc) then
    write (error_unit, '(a)') 'Start this program with: tae run myproc'
    stop 2
  end if
  call xrsetm(inputs, xabort)
  call xrintg(inputs, 'n', 1, n, count, status)

  square = n * n
  write (output_unit, '(i0, " squared is ", i0)') n, square

  call xqini(outputs, xprdim, xabort)
  call xqintg(outputs, 'square', 1, square, xadd, status)
  call xqout(outputs, status)
  call xzexit(1, ' ')
end program main
