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

# A checkout that has been run from holds compiled Python, and meson excludes by name, not by pattern.
caches = run_command(
  python, '-c', 'import glob, sys; print(*glob.glob("**/__pycache__", root_dir=sys.argv[1], recursive=True))',
  meson.current_source_dir() / 'src/nenkin',
  check: true,
).stdout().split()
install_subdir('src/nenkin', install_dir: python.get_install_dir(), exclude_directories: caches)

subdir('legacy')
