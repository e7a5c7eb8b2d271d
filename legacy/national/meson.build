python.extension_module(
  '_national',
  custom_target(input: 'national.h', output: 'glue.c', command: cffi_glue),
  files('disability.cpp', 'members.cpp', 'old_age.cpp', 'pensions.cpp', 'survivors.cpp'),
  dependencies: maths,
  link_args: only_the_module,
  install: true,
  subdir: 'nenkin/model/kernels',
)
