project(
  'nenkin',
  'c', 'cpp', 'fortran',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'warning_level=2', 'c_std=c11', 'cpp_std=c++17'],
)

python = import('python').find_installation(pure: false)
maths = meson.get_compiler('c').find_library('m', required: false)

# A fused multiply-add rounds once instead of twice, so results would depend on the processor.
foreach language : ['c', 'cpp', 'fortran']
  add_project_arguments(
    meson.get_compiler(language).get_supported_arguments('-ffp-contract=off'),
    language: language,
  )
endforeach

install_subdir('src/nenkin', install_dir: python.get_install_dir())

subdir('legacy')
