"""The data, the input and the output of the small programs from other platforms.

The outputs are reasoned from the old compilers' behaviour, not run on them.
"""

import struct

DATA = {
    "tables/sex.txt": b"F\r\nM\r\nF\r\n\x1a",
    "tables/qx.dat": b"0.25\n",
    "rates.bin": struct.pack(">i2d", 2024, 0.5, 1.25),
    "old.bin": struct.pack(">iifi", 8, 2024, 1.5, 8),
    "fort.10": struct.pack(">iii", 4, 65, 4),
}
VAX_SEED = (69069 * (69069 + 1) + 1) % 2**32
# For each program: what is typed, what it prints (spaces aside), and the files that it leaves.
CASES = {
    "visual_cpp": (
        "65 years\r\ntaro\r\n",
        "41 18467 32767 65 [TARO] 5000000000 3 3 maleff 7 0 2.5 [F][M][F]",
        {"tables/report.txt": b"6\r\n"},
    ),
    # Borland's generator gives 346 and then 130, and 130 * 1000 / 32768 is 3.
    "turbo_c": ("65\ny", "346 3 lx -12 65 y 13 2 M 10 end", {"tables/sex.txt": b"F\r\nM\r\nF\r\nM\r\n"}),
    "dec_fortran": (
        "",
        f"0.03 {VAX_SEED} {VAX_SEED / 2**32:.4f} 3 21.00 22.00 23.00 24.00 0.25 100 100 --",
        {"Q.BIN": struct.pack("<12f", *(10 * row + column for row in (1, 2, 3) for column in (1, 2, 3, 4)))},
    ),
    "ms_fortran": ("\n7\n", "100 3 7 1 T", {}),
    "sun_c": ("", "2024 1.25 16838", {"year.bin": struct.pack(">i", 2024)}),
    "closing": ("", "closed", {"first.txt": b"late", "second.txt": b"kept"}),
}
