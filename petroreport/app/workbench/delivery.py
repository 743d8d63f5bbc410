"""A dropped folder or zip, on its way to being wells."""

import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from petroreport.app.branding import Branding
from petroreport.app.disk import OnDisk
from petroreport.app.edits.rewrite import rewritten, tree_of
from petroreport.app.protocol import Json
from petroreport.app.refusal import Refusal
from petroreport.app.uploads import plain_name, store
from petroreport.app.workbench.new_well import Drop, free_place
from petroreport.messages.language import Text
from petroreport.project.delivery.files import items_in
from petroreport.project.delivery.starting import start_field
from petroreport.project.delivery.texts import COMMON
from petroreport.project.delivery.wells import sort_into_wells
from petroreport.project.discovery import well_files_under

_KEPT_IN = "_delivered"  # a search for wells passes by such a name
_MOST_FILES, _MOST_LEVELS = 5000, 8


class Delivery:
    """Its files wait in a hidden folder, each under the folders that it came in."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._waiting = folder, folder / f".delivered-{secrets.token_hex(6)}"
        self._count = 0

    def receive(self, name: str, chunks: Iterable[bytes]) -> str:
        if self._count >= _MOST_FILES:
            raise Refusal("too_many", limit=_MOST_FILES)
        *folders, file = name.split("/")
        home = self._waiting.joinpath(*map(plain_name, folders[:_MOST_LEVELS]))
        home.mkdir(parents=True, exist_ok=True)
        self._count += 1
        return store(home, file, chunks)[0].name

    def discard(self) -> None:
        shutil.rmtree(self._waiting, ignore_errors=True)
        self._count = 0

    def unpack(self, drop: Drop, text: Text) -> Json | None:
        """What to tell of the new wells. None if it is one well's, whose files `drop` then has."""
        try:
            return self._unpack(drop, text)
        finally:
            self.discard()

    def _unpack(self, drop: Drop, text: Text) -> Json | None:
        dropped = sorted(self._waiting.iterdir()) if self._count else []
        if not dropped:
            raise Refusal("no_logs")
        root = dropped[0] if len(dropped) == 1 and dropped[0].is_dir() else self._waiting
        name = dropped[0].stem if dropped[0].is_file() else dropped[0].name
        if any(well_files_under(root)):  # it has been worked on already, and is taken as it is
            return {
                "notes": [
                    text("tune.made", wells=[root.rename(free_place(self._folder, name)).name])
                ]
            }
        items = items_in(root, self._folder, [])
        wells = sort_into_wells([item for item in items if item.kind == "logs"], [], []).wells
        if len(wells) < 2:
            for path in dict.fromkeys(item.in_zip or item.path for item in items):
                drop.receive(path.name, [path.read_bytes()])
            return None
        (self._folder / _KEPT_IN).mkdir(exist_ok=True)
        return self._start_field(root.rename(free_place(self._folder / _KEPT_IN, name)), text)

    def _start_field(self, files: Path, text: Text) -> Json:
        common = self._folder / COMMON
        is_first = not common.exists()
        start = start_field(files, self._folder)
        report = {} if text.language == "en" else {"language": text.language}
        report |= Branding(self._folder).copied_to(self._folder)
        report.pop("approved_by", None)  # an approval is of one well, and these are unchecked
        if report and is_first and common.is_file():
            disk = OnDisk.read(common)
            disk.saved_as(rewritten(disk.text, tree_of(disk.text) | {"report": report}))
        lists = {"to_check": start.doubts, "not_used": start.unused, "matched": start.matched}
        titled_lists = [
            [text(f"tune.field.{key}"), list(dict.fromkeys(lines))]
            for key, lines in lists.items()
            if lines
        ]
        return {"deliveryNotes": titled_lists}
