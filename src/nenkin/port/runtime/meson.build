# Shared by all programs. Each is a module named _program, in its own folder and its own process.
runtime_headers = include_directories('.')
runtime = static_library(
  'runtime',
  'behaviour.c', 'byte_order.c', 'console.c', 'file_names.c', 'paths.c', 'streams.c', 'text_mode.c', 'vendor.c',
  c_args: '-O0',
  pic: true,
)
start = static_library('start', 'start.c', pic: true)

libraries = [meson.get_compiler('c').find_library('m', required: false), dependency('threads')]
large_data = []
module_link_args = []
if host_machine.system() == 'windows'
  # Python does not look along PATH for the compiler's own libraries.
  module_link_args = ['-static']
elif host_machine.system() == 'darwin'
  libraries += dependency('iconv')
elif host_machine.system() == 'linux'
  # Otherwise Python's own main, or a name in the C library, would take the place of the program's.
  module_link_args = ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map']
  if host_machine.cpu_family() == 'x86_64'
    large_data = ['-mcmodel=medium']
  endif
endif

if 'cffi' in bindings
  glue = custom_target(output: 'cffi_module.c', command: [python, files('cffi_glue.py'), '@OUTPUT@'])
  cffi_binding = static_library('cffi_binding', glue, dependencies: python.dependency(), c_args: '-O0', pic: true)
endif

if 'f2py' in bindings
  glue = custom_target(
    input: 'start.pyf',
    output: '_programmodule.c',
    command: [python, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
  )
  f2py_binding = static_library(
    'f2py_binding',
    glue,
    f2py_folder / 'fortranobject.c',
    c_args: ['-O0', '-I' + numpy_headers, '-I' + f2py_folder],
    dependencies: python.dependency(),
    pic: true,
  )
endif

if 'fortran' in languages
  fortran_runtime = static_library(
    'fortran_runtime',
    fortran_modules,
    fortran_args: '-O0',
    link_with: runtime,
    pic: true,
  )
endif
