#pragma once

namespace tae::classic {

/// Makes a Fortran unit write to the file of `descriptor`, without a buffer. Does nothing in a
/// program that has no gfortran run-time library.
void connect_fortran_unit(int unit, int descriptor);

}  // namespace tae::classic
