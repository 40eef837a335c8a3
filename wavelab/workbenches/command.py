"""``wavelab report``: each workbench's fields as options of the command."""

import argparse
import glob
import sys
from collections.abc import Sequence

from wavelab.core.errors import InputError, collected_cautions

from .advice import in_command_words
from .form import Field
from .output import FORMS, write_report


def run(arguments: Sequence[str]) -> None:
    """Write the report that the arguments ask for, or exit with the cause."""
    options = vars(_parser().parse_args(arguments))
    kind, patterns, out = (options.pop(name) for name in ("kind", "files", "out"))
    # Windows' shells leave the patterns to us.
    files = [f for p in patterns for f in ("*" in p and sorted(glob.glob(p))) or [p]]  # noqa: PTH207
    labels = {field.name: field.label for field in FORMS[kind].fields}
    try:
        with collected_cautions() as cautions:
            page = write_report(kind, files, out, **options)
    except InputError as error:
        sys.exit(f"wavelab: {in_command_words(str(error), labels)}")
    for caution in cautions:
        print(f"Caution: {in_command_words(caution, labels)}", file=sys.stderr)
    print(f"The report is in {page}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="wavelab report", description="Write a report.")
    kinds = parser.add_subparsers(dest="kind", required=True)
    for kind, form in FORMS.items():
        command = kinds.add_parser(kind, help=form.title.lower(), allow_abbrev=False)
        files = ", then ".join(
            f"{s.label} (one or more)" if s.multiple else s.label for s in form.slots
        )
        command.add_argument("files", nargs="+", metavar="FILE", help=files)
        command.add_argument(
            "-o", "--out", required=True, help="a new folder, or a new file that ends in .html"
        )
        reading = command.add_argument_group("how to read a file, where it does not say")
        extra = command.add_argument_group(form.further.lower())
        for field in form.fields:
            group = reading if field.reading else extra if field.extra else command
            if field.kind is bool:
                group.add_argument(field.flag, action="store_true", help=_help(field))
            elif field.is_yes_or_no:
                group.add_argument(field.flag, nargs="?", const=True, help=_help(field))
            else:
                group.add_argument(field.flag, help=_help(field))
    return parser


def _help(field: Field) -> str:
    choices = [] if isinstance(field.kind, type) else [str(c) for c in field.kind if c is not None]
    default = "" if field.reading else field.hint
    if field.default is not None:
        default = f"{field.default:g}"
    parts = field.label, " | ".join(choices), default and f"default: {default}"
    return "; ".join(filter(None, parts)).replace("%", "%%")
