python.extension_module(
  '_scanner',
  custom_target(input: 'scanner.h', output: 'glue.c', command: cffi_glue),
  files('scanner.c'),
  link_args: only_the_module,
  install: true,
  subdir: 'nenkin/files',
)
