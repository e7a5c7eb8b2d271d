python.extension_module(
  '_employee_accounts',
  custom_target(
    input: 'employee_accounts.h',
    output: 'glue.c',
    command: cffi_glue,
    depend_files: '../common/tables.h',
  ),
  files('contributions.c', 'employee_accounts.c', 'entries.c'),
  files('../common/account.c', '../common/payments.c', '../common/slide.c'),
  dependencies: maths,
  link_args: only_the_module,
  install: true,
  subdir: 'nenkin/model/kernels',
)
