python.extension_module(
  '_speller',
  custom_target(input: 'speller.h', output: 'glue.c', command: cffi_glue),
  files('speller.cpp'),
  # An environment, such as Conda's, may bring an older C++ library that cannot spell floats.
  link_args: only_the_module + meson.get_compiler('cpp').get_supported_link_arguments('-static-libstdc++'),
  install: true,
  subdir: 'nenkin/files',
)
