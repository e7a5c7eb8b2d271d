"""How programs with the official interface are called: docs/reference/formats/programs.md."""

# Where the programs look for all their files.
ROOT = "/suuri/rev2024"

# For each stage: its folder in the ministry's archive, and the other names that its program goes by.
PROGRAM_NAMES = {
    "insured": ("被保険者推計", "wakuc", "wakuc_4_1"),
    "employee_benefits": ("給付費推計", "usys20", "emp_kyufu"),
    "national": ("国民年金", "nat"),
    "basic": ("基礎年金", "bas"),
    "employee_accounts": ("収支計算", "asys20", "emp_shushi"),
}
