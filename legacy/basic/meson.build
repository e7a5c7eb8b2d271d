python.extension_module(
  '_basic',
  custom_target(input: 'basic.h', output: 'glue.c', command: cffi_glue, depend_files: '../common/tables.h'),
  files('basic.cpp', 'national_account.cpp', 'cost_sharing.cpp'),
  files('../common/account.c', '../common/payments.c', '../common/slide.c'),
  dependencies: maths,
  link_args: only_the_module,
  install: true,
  subdir: 'nenkin/model/kernels',
)
