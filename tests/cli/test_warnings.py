import warnings

from nenkin.cli import show_input_warnings_once
from nenkin.errors import warn


def test_an_input_warning_is_one_plain_line_on_standard_error_however_often_it_is_given(capsys):
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        show_input_warnings_once()
        for message in ("a.csv: one.", "a.csv: one.", "b.csv: two."):
            warn(message)
    assert capsys.readouterr() == ("", "Warning: a.csv: one.\nWarning: b.csv: two.\n")
