"""The library's advice is for a program. Here it becomes advice about the fields of a form."""

import re
from collections.abc import Mapping

from wavelab.core.messages import Advice, Message

_ARGUMENT = re.compile(r"""(?<![\w'"])([a-z][a-z_]+)=('[^']*'|[-\w.]*\w|)""")  # with its value


def in_form_words(text: str, labels: Mapping[str, str]) -> Message:
    """Name each argument by its field's label, and leave out advice that no field can follow.

    `labels` has every field's name. A field with no label is shown as ``name=``, as in the message.
    """

    def labelled(match: re.Match[str]) -> str:
        name, value = match.groups()
        if name not in labels:  # in the cause, as in "approach='annual' needs…"
            return f"the {value} {name}"
        if not labels[name]:
            return match[0]
        return f"'{labels[name]}' = {value}" if value else f"'{labels[name]}'"

    message = Message.of(text)
    advice = [
        Advice(_ARGUMENT.sub(labelled, one.on_a_form or one.text), one.argument)
        for one in message.advice
        if one.argument in labels
    ]
    return Message(
        _ARGUMENT.sub(labelled, message.cause),
        *advice,
        kind=message.kind,
        argument=message.argument,
        choices=message.choices,
    )


def renamed(message: Message, names: Mapping[str, str]) -> Message:
    """Return a message in which some arguments go by other `names`."""

    def in_text(text: str) -> str:
        return _ARGUMENT.sub(lambda match: f"{names.get(match[1], match[1])}={match[2]}", text)

    advice = [
        Advice(in_text(one.text), names.get(one.argument, one.argument), in_text(one.on_a_form))
        for one in message.advice
    ]
    choices = {
        label: {names.get(name, name): value for name, value in answer.items()}
        for label, answer in message.choices.items()
    }
    return Message(
        in_text(message.cause),
        *advice,
        kind=message.kind,
        argument=names.get(message.argument, message.argument),
        choices=choices,
    )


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
