"""Zip files as the ministry makes them."""

import io
import zipfile


class _Cp932Member(zipfile.ZipInfo):
    def _encodeFilenameFlags(self):  # noqa: N802
        return self.filename.encode("cp932"), self.flag_bits


def zipped(files, compression=zipfile.ZIP_STORED):
    """With CP932 member names, and no UTF-8 flag."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(_Cp932Member(name), data, compression)
    return content.getvalue()


def skeleton(top="データ/suuri/rev2024/", content=b"1,2"):
    """Just enough to be taken for inputs."""
    parts = ("wakuc/data/sinj", "nat/base_data/kisosu", "emp/data/u-rev", "bas/base_data")
    return {f"{top}{part}/a.csv": content for part in parts}
