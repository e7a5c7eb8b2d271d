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
  'accrued_pensions.f90',
  'age_ranges.f90',
  'arithmetic.f90',
  'axes.f90',
  'benefit_lines.f90',
  'career_pay.f90',
  'class_sums.f90',
  'coverage_expansion.f90',
  'deferred_member_awards.f90',
  'disability_and_death_awards.f90',
  'early_and_late_claims.f90',
  'employee_benefits.f90',
  'entitlement_factors.f90',
  'entitlements.f90',
  'head_counts.f90',
  'member_cohorts.f90',
  'member_turnover.f90',
  'membership.f90',
  'minimum_pension.f90',
  'new_awards.f90',
  'pension_roll_forward.f90',
  'pensions_in_force.f90',
  'reporting.f90',
  'service_in_other_schemes.f90',
  'survivor_awards.f90',
  'survivors_own_pensions.f90',
  'suspensions.f90',
  'tables.f90',
  'totals.f90',
  'working_member_awards.f90',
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
    subdir: 'nenkin/model/kernels',
  )
endforeach
