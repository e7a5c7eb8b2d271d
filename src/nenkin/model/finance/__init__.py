"""These plain NumPy functions compute the slide, payments and the reserve, as in docs/method/slide.md.

They hold no year, age or rule. Rows are consecutive years, and row 0 is the opening year, which has stocks
and no flows. Columns are consecutive ages at the end of the year. The first column holds everyone younger
too, and tables that are used together end at the same age.
"""
