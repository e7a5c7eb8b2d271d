! Supplies what old compilers allowed: a constant that the called routine changes, and .EQ. between logicals.
module nenkin_loose
  use, intrinsic :: iso_fortran_env, only: int16, int32, int64, real32, real64
  implicit none
  private
  public :: nenkin_copy, operator(==), operator(/=)

  ! A function's result may be changed by the routine that receives it. A constant may not.
  interface nenkin_copy
    module procedure copy_int16, copy_int32, copy_int64, copy_real32, copy_real64, copy_logical, copy_text
  end interface nenkin_copy

  interface operator(==)
    module procedure are_equal
  end interface

  interface operator(/=)
    module procedure are_unequal
  end interface

contains

  integer(int16) function copy_int16(constant)
    integer(int16), intent(in) :: constant
    copy_int16 = constant
  end function copy_int16

  integer(int32) function copy_int32(constant)
    integer(int32), intent(in) :: constant
    copy_int32 = constant
  end function copy_int32

  integer(int64) function copy_int64(constant)
    integer(int64), intent(in) :: constant
    copy_int64 = constant
  end function copy_int64

  real(real32) function copy_real32(constant)
    real(real32), intent(in) :: constant
    copy_real32 = constant
  end function copy_real32

  real(real64) function copy_real64(constant)
    real(real64), intent(in) :: constant
    copy_real64 = constant
  end function copy_real64

  logical function copy_logical(constant)
    logical, intent(in) :: constant
    copy_logical = constant
  end function copy_logical

  function copy_text(constant)
    character(*), intent(in) :: constant
    character(len(constant)) :: copy_text
    copy_text = constant
  end function copy_text

  elemental logical function are_equal(one, other)
    logical, intent(in) :: one, other
    are_equal = one .eqv. other
  end function are_equal

  elemental logical function are_unequal(one, other)
    logical, intent(in) :: one, other
    are_unequal = one .neqv. other
  end function are_unequal

end module nenkin_loose
