"""The names that other people's scripts and settings files rely on."""

from dataclasses import fields

import click

from homebox.appliance.outlets import TOPICS
from homebox.cli import main
from homebox.coach.programme import Programme
from homebox.settings.model import Settings


def interfaces():
    payloads = (f"topic {topic} {field.name}" for entry, topic in TOPICS.items() for field in fields(entry))
    topics = (line.replace(" epoch_s", " time") for line in payloads)
    return {*flags("homebox", main), *keys("setting", Settings), *keys("programme", Programme), *topics}


def flags(name, command):
    yield name
    for option in command.params:
        if isinstance(option, click.Option):
            yield from (f"{name} {flag}" for flag in (*option.opts, *option.secondary_opts))
    if isinstance(command, click.Group):
        for word in command.list_commands(None):
            yield from flags(f"{name} {word}", command.get_command(None, word))


def keys(name, annotation):
    for key, field in getattr(annotation, "model_fields", {}).items():
        yield f"{name} {key}"
        yield from keys(f"{name} {key}", field.annotation)
    for inner in getattr(annotation, "__args__", ()):
        yield from keys(name, inner)
