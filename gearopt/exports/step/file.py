"""The STEP file. Its names and its header are written here, so that any text in them stays text."""

import io
import re
import textwrap
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from gearopt.assembly.parts import Role
from gearopt.assembly.placing import assemble
from gearopt.assembly.whole import Assembly
from gearopt.core.version import __version__
from gearopt.exports.naming import marked_title
from gearopt.exports.step.bodies import Body, cad
from gearopt.exports.step.solids import Piece, Solids
from gearopt.exports.verdict import statement
from gearopt.sheets.datasheet import Datasheet
from gearopt.study.reading.names import listed

_LINE = 100  # characters: a string of the header may have 256
_IRON, _STEEL, _DARK = (0.45, 0.55, 0.62), (0.78, 0.79, 0.8), (0.2, 0.2, 0.22)
_COLOURS = {
    Role.HOUSING: _IRON,
    Role.PLATE: _IRON,
    Role.COVER: (0.35, 0.45, 0.52),
    Role.CARRIER: (0.55, 0.7, 0.5),
    Role.PINION: (0.85, 0.6, 0.3),
    Role.WHEEL: (0.35, 0.55, 0.85),
    Role.BEARING: (0.85, 0.8, 0.5),
    Role.SEAL: _DARK,
    Role.BOLT: _DARK,
    Role.EQUIPMENT: (0.75, 0.4, 0.35),
}


def _letter(letter: str) -> str:
    if not letter.isprintable():
        return " "
    if letter.isascii():
        return letter * (1 + (letter in "'\\"))
    code = ord(letter)
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def _string(text: str) -> str:
    """As ISO 10303-21 writes it."""
    return f"'{''.join(map(_letter, text))}'"


def _header(title: str, notes: Sequence[str]) -> str:
    lines = ",\n  ".join(
        _string(line) for note in notes for line in textwrap.wrap(note, _LINE, break_on_hyphens=False)
    )
    now, maker = datetime.now(UTC).isoformat(timespec="seconds"), f"'gearopt {__version__}'"
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((\n  {lines}),'2;1');\n"
        f"FILE_NAME({_string(title[:_LINE])},'{now}',(''),(''),'Open CASCADE',{maker},'');\n"
    )


def _tree(pieces: Sequence[Piece]) -> Body:
    """Each is labelled with its place in the list, after the whole's 0."""
    b, children = cad(), []
    for number, piece in enumerate(pieces, start=1):
        for solid in piece.copies():
            solid.label, solid.color = f"@{number}@", b.Color(*_COLOURS.get(piece.part.role, _STEEL))
            children.append(solid)
    return b.Compound(children=children, label="@0@")


def _of_equipment(assembly: Assembly) -> Iterator[str]:
    if names := [part.name for part in assembly.equipment if part.is_envelope]:
        yield (
            f"Only an envelope stands for the {listed(names, 'and')}: of a likely size, and bored through "
            "until it has the estimated mass in steel. Take the real shape from its maker."
        )
    if any(not part.is_envelope for part in assembly.equipment):
        yield "The tube on the oil tank stands for the mass of its pipes and fittings."
    if assembly.equipment:
        yield "Where the equipment stands beside the casing is a suggestion, and it has no brackets or pipes."


def to_step(sheet: Datasheet) -> bytes:
    b, stream, solids = cad(), io.BytesIO(), Solids(assemble(sheet.box, sheet.row))
    pieces = list(solids.pieces())
    b.export_step(_tree(pieces), stream, write_pcurves=False)
    text, names = stream.getvalue().decode(), [marked_title(sheet), *(piece.name for piece in pieces)]
    data = re.sub(r"'@(\d+)@'", lambda mark: _string(names[int(mark[1])]), text[text.index("FILE_SCHEMA") :])
    notes = [sheet.title, *statement(sheet), *solids.notes, *_of_equipment(solids.assembly)]
    return (_header(sheet.title, notes) + data).encode()
