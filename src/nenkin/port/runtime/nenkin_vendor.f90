! Supplies the routines of DEC's, Microsoft's, Compaq's, Intel's and Sun's Fortran that gfortran lacks.
! Their integers may be of any size, as the vendors' own differed.
module nenkin_vendor
  use, intrinsic :: iso_fortran_env, only: error_unit, input_unit, int8, int16, int32, int64, real32, real64
  use nenkin_port, only: nenkin_command, nenkin_folder
  implicit none
  private
  public :: nenkin_pause
  public :: nenkin_ran, nenkin_random, nenkin_seed, nenkin_drand, nenkin_eof, nenkin_nargs, nenkin_getarg
  public :: nenkin_getdat, nenkin_gettim, nenkin_idate, nenkin_date, nenkin_time, nenkin_timef
  public :: nenkin_systemqq, nenkin_changedirqq, nenkin_getcharqq, nenkin_sleepqq, nenkin_beepqq

contains

  ! The value of an integer of any size, or the bits of a real that serves as one.
  integer(int64) function whole(number)
    class(*), intent(in) :: number
    select type (number)
    type is (integer(int8)); whole = number
    type is (integer(int16)); whole = number
    type is (integer(int32)); whole = number
    type is (integer(int64)); whole = number
    type is (real(real32)); whole = transfer(number, 0_int32)
    class default; error stop 'A routine of the old compiler was given an argument of an unknown type.'
    end select
  end function whole

  subroutine set(number, new)
    class(*), intent(inout) :: number
    integer(int32), intent(in) :: new
    select type (number)
    type is (integer(int16)); number = int(new, int16)
    type is (integer(int32)); number = new
    type is (integer(int64)); number = new
    type is (real(real32)); number = transfer(new, number)
    class default; error stop 'A routine of the old compiler was given an argument of an unknown type.'
    end select
  end subroutine set

  ! Any line continues the run, and so does the end of the input.
  subroutine nenkin_pause(message)
    character(*), intent(in) :: message
    integer :: status
    write (error_unit, '(a)') trim('PAUSE '//message)//' (press Enter to continue)'
    read (input_unit, '()', iostat=status)
  end subroutine nenkin_pause

  ! The generator of the VAX: the seed becomes 69069 * seed + 1, and its top 24 bits are the fraction.
  real(real32) function nenkin_ran(seed)
    class(*), intent(inout) :: seed
    integer(int64) :: next
    next = modulo(69069*modulo(whole(seed), 2_int64**32) + 1, 2_int64**32)
    call set(seed, int(next - merge(2_int64**32, 0_int64, next >= 2_int64**31), int32))
    nenkin_ran = real(next/256, real32)/2.0_real32**24
  end function nenkin_ran

  subroutine nenkin_random(fraction)
    real(real32), intent(out) :: fraction
    fraction = rand()
  end subroutine nenkin_random

  ! A seed of -1 (RND$TIMESEED) is taken from the clock.
  subroutine nenkin_seed(seed)
    class(*), intent(in) :: seed
    call srand(merge(int(time(), int32), int(whole(seed), int32), whole(seed) == -1))
  end subroutine nenkin_seed

  real(real64) function nenkin_drand(flag)
    class(*), intent(in) :: flag
    nenkin_drand = irand(int(whole(flag), int32))/2147483647.0_real64
  end function nenkin_drand

  logical function nenkin_eof(unit)
    class(*), intent(in) :: unit
    character(16) :: access, form
    integer(int64) :: position, bytes, record_bytes
    integer :: number, status
    number = int(whole(unit))
    inquire (number, access=access, form=form, size=bytes)
    if (access == 'STREAM') then
      inquire (number, pos=position)
      nenkin_eof = position > bytes
    else if (access == 'DIRECT') then
      inquire (number, nextrec=position, recl=record_bytes)
      nenkin_eof = (position - 1)*record_bytes >= bytes
    else
      if (form == 'FORMATTED') read (number, '()', iostat=status)
      if (form /= 'FORMATTED') read (number, iostat=status)
      nenkin_eof = status < 0
      backspace (number)
    end if
  end function nenkin_eof

  ! The command itself counts as an argument.
  integer function nenkin_nargs()
    nenkin_nargs = command_argument_count() + 1
  end function nenkin_nargs

  subroutine nenkin_getarg(position, text, length)
    class(*), intent(in) :: position
    character(*), intent(out) :: text
    class(*), intent(inout) :: length
    integer :: found, status
    call get_command_argument(int(whole(position)), text, found, status)
    call set(length, merge(found, -1, status == 0))
  end subroutine nenkin_getarg

  ! The year, month, day, time zone, hour, minute, second and millisecond.
  integer function now(part)
    integer, intent(in) :: part
    integer :: parts(8)
    call date_and_time(values=parts)
    now = parts(part)
  end function now

  subroutine nenkin_getdat(year, month, day)
    class(*), intent(inout) :: year, month, day
    call set(year, now(1)); call set(month, now(2)); call set(day, now(3))
  end subroutine nenkin_getdat

  subroutine nenkin_gettim(hour, minute, second, hundredth)
    class(*), intent(inout) :: hour, minute, second, hundredth
    call set(hour, now(5)); call set(minute, now(6)); call set(second, now(7)); call set(hundredth, now(8)/10)
  end subroutine nenkin_gettim

  subroutine nenkin_idate(month, day, year)
    class(*), intent(inout) :: month, day, year
    call set(month, now(2)); call set(day, now(3)); call set(year, mod(now(1), 100))
  end subroutine nenkin_idate

  subroutine nenkin_date(text)
    character(*), intent(out) :: text
    character(*), parameter :: months = 'JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC'
    character(9) :: date
    write (date, '(i2.2,"-",a,"-",i2.2)') now(3), months(3*now(2) - 2:3*now(2)), mod(now(1), 100)
    text = date
  end subroutine nenkin_date

  subroutine nenkin_time(text)
    character(*), intent(out) :: text
    character(8) :: time
    write (time, '(i2.2,":",i2.2,":",i2.2)') now(5), now(6), now(7)
    text = time
  end subroutine nenkin_time

  ! The seconds since the first call.
  real(real64) function nenkin_timef()
    integer(int64), save :: first = -1
    integer(int64) :: ticks, rate
    call system_clock(ticks, rate)
    if (first < 0) first = ticks
    nenkin_timef = real(ticks - first, real64)/rate
  end function nenkin_timef

  logical function nenkin_systemqq(command)
    character(*), intent(in) :: command
    nenkin_systemqq = system(nenkin_command(command)) == 0
  end function nenkin_systemqq

  logical function nenkin_changedirqq(folder)
    character(*), intent(in) :: folder
    nenkin_changedirqq = chdir(nenkin_folder(folder)) == 0
  end function nenkin_changedirqq

  ! The key is the first character of a line, or Enter.
  character function nenkin_getcharqq()
    integer :: status
    read (input_unit, '(a)', iostat=status) nenkin_getcharqq
    if (status /= 0 .or. nenkin_getcharqq == ' ') nenkin_getcharqq = achar(13)
  end function nenkin_getcharqq

  subroutine nenkin_sleepqq(milliseconds)
    class(*), intent(in) :: milliseconds
    call sleep(int(whole(milliseconds)/1000))
  end subroutine nenkin_sleepqq

  ! A batch run needs no sound.
  subroutine nenkin_beepqq(frequency, milliseconds)
    class(*), intent(in) :: frequency, milliseconds
  end subroutine nenkin_beepqq

end module nenkin_vendor
