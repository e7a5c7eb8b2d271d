python.extension_module(
  '_insured',
  custom_target(input: 'insured.h', output: 'glue.c', command: cffi_glue),
  files(
    'categories.c',
    'coverage.c',
    'employees.c',
    'extended_ages.c',
    'insured.c',
    'outputs.c',
    'workforce.c',
  ),
  dependencies: maths,
  link_args: only_the_module,
  install: true,
  subdir: 'nenkin/model/kernels',
)
