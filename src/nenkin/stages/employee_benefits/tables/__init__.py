"""Rate tables, statutory tables and starting stocks, derived from the inputs.

inputs = read_inputs(folder, variants, rules)                                  # from ..inputs
groups = prepare_tables(inputs, insured, history_of(indexation), rules)        # a GroupTables for each of GROUPS
economy = economy_tables(indexation)
"""
