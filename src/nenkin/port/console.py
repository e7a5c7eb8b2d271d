"""Shows a program's output on the user's console."""

from typing import TextIO

from nenkin.port.encoding import Encoding, is_text, readable
from nenkin.port.running import Sink


def sink_for(stream: TextIO, raw: bool) -> Sink:
    """Text goes out in the stream's encoding. What is not text goes out untouched."""

    def write(line: bytes, encoding: Encoding) -> None:
        text = readable(line, encoding)
        converts = not raw and is_text(text)
        stream.buffer.write(text.encode(stream.encoding, errors="replace") if converts else line)
        stream.buffer.flush()

    return write
