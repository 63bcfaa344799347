"""The child process that runs pyttsx3, which can hang: `python -m homebox.voice.engine VOICE RATE FILE`.

Each line of input is rendered into FILE, and answered by a line once the file is whole.
"""

import sys
import threading

import pyttsx3
from pyttsx3.drivers import _espeak


def main(voice: str, words_per_min: str, path: str) -> None:
    engine = pyttsx3.init("espeak")
    engine.setProperty("voice", voice)
    engine.setProperty("rate", int(words_per_min))
    finished = threading.Event()
    engine.connect("finished-utterance", lambda **_: finished.set())
    answers, sys.stdout = sys.stdout, sys.stderr  # pyttsx3 prints
    for line in sys.stdin.buffer:
        finished.clear()
        engine.save_to_file(line.decode().strip(), path)
        engine.runAndWait()
        finished.wait()  # the first run returns before its file exists
        print("done", file=answers, flush=True)
        _espeak.Synchronize()  # a run that starts while espeak-ng winds down is cut short


if __name__ == "__main__":
    main(*sys.argv[1:])
