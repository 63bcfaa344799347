"""The TV: cards drawn with pygame, in a window, on the bare screen or over a programme in mpv."""
