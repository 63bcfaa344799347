"""The button and LEDs on the Pi's pins."""

import logging
import os
import warnings
from collections.abc import Callable
from enum import Enum
from pathlib import Path
from typing import Any

from homebox.settings.room import Panel as PanelSettings

BOUNCE_S = 0.03  # lgpio drops presses shorter than this
STEADY, DARK = (1.0, 0.0), (0.0, 1.0)
log = logging.getLogger(__name__)


class Lights(Enum):
    """Seconds on and off, for green and for red. Each state has its own rhythm, not only its colour."""

    WATCHING = (STEADY, DARK)
    NOT_WATCHING = ((0.2, 2.8), DARK)
    COUNTDOWN = (DARK, (0.25, 0.25))
    CALLING = (DARK, (1.0, 1.0))
    HELP_COMING = (STEADY, STEADY)


class Panel:
    def __init__(self, settings: PanelSettings, on_button: Callable[[bool], None], pin_factory: Any = None) -> None:
        self._settings, self._on_button, self._factory = settings, on_button, pin_factory
        self._devices: list[Any] = []
        self._lights: Lights | None = None
        self.failure: str | None = None

    def start(self) -> None:
        if not self._settings.enabled:
            return
        if (
            self._factory is None
            and "GPIOZERO_PIN_FACTORY" not in os.environ
            and not any(Path("/dev").glob("gpiochip*"))
        ):
            self.failure = "this computer has no GPIO"
            return
        try:
            self._open()
        except Exception as error:  # each pin driver has errors of its own
            log.warning("no button and LEDs: %s", error)
            self.failure = str(error) or type(error).__name__
            self.stop()

    def stop(self) -> None:
        devices, self._devices = self._devices, []
        for device in devices:
            device.close()

    def show(self, lights: Lights) -> None:
        if not self._devices or lights is self._lights:
            return
        self._lights = lights
        for led, (on_s, off_s) in zip(self._devices[:2], lights.value, strict=True):
            if on_s and off_s:
                led.blink(on_s, off_s)
            elif on_s:
                led.on()
            else:
                led.off()

    def problem(self) -> str | None:
        return "box-no-button" if self.failure else None

    def _open(self) -> None:
        import gpiozero

        with warnings.catch_warnings():
            warnings.simplefilter("ignore", gpiozero.PinFactoryFallback)
            for pin in (self._settings.green_pin, self._settings.red_pin):
                self._devices.append(gpiozero.LED(pin, pin_factory=self._factory))
            button = gpiozero.Button(self._settings.button_pin, bounce_time=BOUNCE_S, pin_factory=self._factory)
        self._devices.append(button)
        button.when_pressed = lambda: self._on_button(True)
        button.when_released = lambda: self._on_button(False)
        if button.is_pressed:  # she may have begun to call while the box was starting
            self._on_button(True)
