# Each stage is one extension module in nenkin.model.kernels, and the scanner and the speller are in nenkin.files.
# Each exports only its entry point.
cffi_glue = [python, files('cffi_glue.py'), '@INPUT@', '@OUTPUT@']

only_the_module = []
if host_machine.system() == 'linux'
  only_the_module = ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map']
elif host_machine.system() == 'windows'
  # Python does not look along PATH for the compilers' own libraries.
  only_the_module = ['-static']
endif

subdir('insured')
subdir('employee_benefits')
subdir('national')
subdir('basic')
subdir('employee_accounts')
subdir('scanner')
subdir('speller')
