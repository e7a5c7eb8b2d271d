! Passes the file names of a ported Fortran program through the run-time library. See nenkin_port.h.
module nenkin_port
  use, intrinsic :: iso_c_binding, only: c_char, c_f_pointer, c_int, c_int32_t, c_null_char, c_ptr
  implicit none
  private
  public :: nenkin_input, nenkin_output, nenkin_folder, nenkin_command, nenkin_digits
  public :: nenkin_data, nenkin_text, nenkin_byte_order

  abstract interface
    type(c_ptr) function mover(text) bind(c)
      import :: c_char, c_ptr
      character(kind=c_char), intent(in) :: text(*)
    end function mover
  end interface

  interface
    type(c_ptr) function move_text(text, is_never_written) bind(c, name="nenkin_fortran_text")
      import :: c_char, c_int, c_ptr
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int), value :: is_never_written
    end function move_text

    integer(c_int) function is_big_endian(text, is_sequential) bind(c, name="nenkin_fortran_is_big_endian")
      import :: c_char, c_int
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int), value :: is_sequential
    end function is_big_endian
  end interface

  procedure(mover), bind(c, name="nenkin_input") :: move_input
  procedure(mover), bind(c, name="nenkin_data") :: move_data
  procedure(mover), bind(c, name="nenkin_output") :: move_output
  procedure(mover), bind(c, name="nenkin_folder") :: move_folder
  procedure(mover), bind(c, name="nenkin_command") :: move_command

contains

  function nenkin_input(path) result(moved)
    character(*), intent(in) :: path
    character(:), allocatable :: moved
    moved = from_c(move_input(to_c(path)))
  end function nenkin_input

  function nenkin_data(path) result(moved)
    character(*), intent(in) :: path
    character(:), allocatable :: moved
    moved = from_c(move_data(to_c(path)))
  end function nenkin_data

  ! The place of a formatted file that is about to be read.
  function nenkin_text(path, is_never_written) result(moved)
    character(*), intent(in) :: path
    logical(4), intent(in) :: is_never_written
    character(:), allocatable :: moved
    moved = from_c(move_text(to_c(path), merge(1, 0, is_never_written)))
  end function nenkin_text

  ! The value of CONVERT= for an unformatted file.
  character(13) function nenkin_byte_order(path, is_sequential)
    character(*), intent(in) :: path
    logical(4), intent(in) :: is_sequential
    nenkin_byte_order = 'LITTLE_ENDIAN'
    if (is_big_endian(to_c(path), merge(1, 0, is_sequential)) /= 0) nenkin_byte_order = 'BIG_ENDIAN'
  end function nenkin_byte_order

  function nenkin_output(path) result(moved)
    character(*), intent(in) :: path
    character(:), allocatable :: moved
    moved = from_c(move_output(to_c(path)))
  end function nenkin_output

  function nenkin_folder(path) result(moved)
    character(*), intent(in) :: path
    character(:), allocatable :: moved
    moved = from_c(move_folder(to_c(path)))
  end function nenkin_folder

  function nenkin_command(command) result(moved)
    character(*), intent(in) :: command
    character(:), allocatable :: moved
    moved = from_c(move_command(to_c(command)))
  end function nenkin_command

  function nenkin_digits(number) result(digits)
    integer(c_int32_t), intent(in) :: number
    character(:), allocatable :: digits
    character(11) :: field
    write (field, '(i0)') number
    digits = trim(field)
  end function nenkin_digits

  ! Old compilers ignored the blanks before a file's name.
  function to_c(text) result(terminated)
    character(*), intent(in) :: text
    character(:), allocatable :: terminated
    terminated = trim(adjustl(text))//c_null_char
  end function to_c

  function from_c(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer :: characters(:)
    call c_f_pointer(address, characters, [huge(0)])
    text = ''
    do while (characters(len(text) + 1) /= c_null_char)
      text = text//characters(len(text) + 1)
    end do
  end function from_c

end module nenkin_port
