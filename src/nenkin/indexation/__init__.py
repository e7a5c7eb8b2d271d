"""How an economy moves wages, yields and pensions, before the macroeconomic slide."""
