"""The library's advice is for a program. Here it becomes advice about the fields of a form."""

import re
from collections.abc import Mapping

# Advice that a field carries out, as (the field, the library's words, the form's).
_REWORDED = (
    ("repair", r"take them out with check_quality\(\w+\)\.repaired\(\)", "set repair="),
    ("bad_flags", r"bad_flags=\{'(.*)': \[\.\.\.\]\}", r'bad_flags= as "\1: code, code"'),
    ("shape_std", r"such as shape=\(0, 0\.3\)", "such as shape_std=0.3"),
    ("high", r"Take it off with record\.band\(.*", "Lower high="),
    ("unit", r"convert it(?: to metres)?, or read the file with unit=", "give its unit="),
)
_ARGUMENT = re.compile(r"""(?<![\w'"])([a-z][a-z_]+)=""")
_PROGRAM = re.compile(
    r"\b(?:wl\.|(?:fit|predict|read|check|good)_[a-z_]+\b(?!\.\w)|Scatter\b|Extend the diagram)"
)


def in_form_words(message: str, labels: Mapping[str, str]) -> str:
    """Name each argument by its field's label, and drop advice that no field can follow.

    `labels` has every field's name. A field with no label is shown as ``name=``, as in the message.
    """
    for name, library, form in _REWORDED:
        if name in labels:
            message = re.sub(library, form, message)
    cause, *clauses = re.split(r"(?=; |\. [A-Z]|, or give )", message)
    kept = [
        clause
        for clause in clauses
        if set(_ARGUMENT.findall(clause)) <= labels.keys() and not _PROGRAM.search(clause)
    ]

    def labelled(match: re.Match[str]) -> str:
        name, value = match[1], match[2]
        if name not in labels:  # in the cause, as in "approach='annual' needs…"
            return f"the {value} {name}"
        if not labels[name]:
            return match[0]
        return f"'{labels[name]}'" + f" = {value}" * bool(value)

    return re.sub(_ARGUMENT.pattern + r"""('[^']*'|[-\w.]*\w|)""", labelled, cause + "".join(kept))


def in_command_words(message: str, labels: Mapping[str, str]) -> str:
    """Turn a form's message into one about the options of ``wavelab report``."""
    for name, label in labels.items():
        flag = "--" + name.replace("_", "-")
        if label:
            message = message.replace(f"'{label}' = ", f"{flag} ").replace(f"'{label}'", flag)
        else:
            message = re.sub(rf"""(?<![\w'"]){name}=(?=['\w])""", f"{flag} ", message)
            message = re.sub(rf"""(?<![\w'"]){name}=""", flag, message)
    return message
