fortran = meson.get_compiler('fortran')

numpy_folders = run_command(
  python, '-c', 'import numpy, numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().splitlines()
# Given as flags, because an environment inside the source tree cannot be an include directory.
numpy_args = ['-I' + numpy_folders[0], '-I' + numpy_folders[1], '-w']

f2py_glue = custom_target(
  input: 'employee_benefits.pyf',
  output: '_employee_benefitsmodule.c',
  command: [python, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
)
f2py_runtime = static_library(
  'f2py_runtime',
  configure_file(input: numpy_folders[1] / 'fortranobject.c', output: 'fortranobject.c', copy: true),
  c_args: numpy_args,
  dependencies: python.dependency(),
  pic: true,
)

fortran_sources = files(
  'ageing.f90', 'arithmetic.f90', 'awards.f90', 'axes.f90', 'careers.f90', 'casualties.f90', 'cells.f90',
  'claims.f90', 'earnings.f90', 'employee_benefits.f90', 'entitlements.f90', 'head_counts.f90', 'lines.f90',
  'long_records.f90', 'membership.f90', 'own_pensions.f90', 'payable.f90', 'retirement_awards.f90', 'spans.f90',
  'stocks.f90', 'survivors.f90', 'tables.f90', 'totals.f90', 'turnover.f90', 'weights.f90', 'widening.f90',
  'working_awards.f90',
)

# No flag here changes a result.
fortran_args = fortran.get_supported_arguments(
  '-std=f2018',
  # No local variable becomes static, so threads share nothing.
  '-frecursive',
  # A loop with a test in it can still be vectorised.
  '-fno-trapping-math',
  # The loops are short, and those over durations have no remainder.
  '-fno-loop-unroll-and-jam',
  '-fno-tree-loop-distribute-patterns',
  '--param=vect-epilogues-nomask=0',
)
# Small functions of other modules are inlined, so that the loops that call them are vectorised.
whole_program = fortran.has_multi_link_arguments('-flto', '-flto-partition=one') ? ['-flto', '-flto-partition=one'] : []

# The same sources once more for processors with AVX2. Python chooses when it runs.
avx2_args = ['-mavx2']
if host_machine.system() == 'windows'
  # GCC spills vectors with aligned moves, though the stack is not aligned for them (GCC bug 54412).
  avx2_args += '-Wa,-muse-unaligned-vector-move'
endif
builds = {'_employee_benefits': []}
if host_machine.cpu_family() == 'x86_64' and fortran.has_multi_arguments(avx2_args)
  builds += {'_employee_benefits_avx2': avx2_args}
endif

foreach name, processor_args : builds
  python.extension_module(
    name,
    f2py_glue,
    fortran_sources,
    c_args: numpy_args + ['-DPyInit__employee_benefits=PyInit_' + name],
    fortran_args: fortran_args + whole_program + processor_args,
    link_with: f2py_runtime,
    link_args: only_the_module + whole_program + processor_args,
    link_language: 'fortran',
    install: true,
    subdir: 'nenkin/kernels',
  )
endforeach
