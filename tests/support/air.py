"""Joins the driver's logic to a garment, on a clock that needs no waiting."""

import heapq
import itertools
import struct

START_S = 1000.012


def reply(counts):
    return b"D" + struct.pack(f"<{len(counts)}h", *counts)


def converse(driver, answer, seconds, start_s=START_S):
    """`answer(request, now_s)` gives `(arrival_s, bytes)` pairs. Returns all that the driver put out."""
    on_air, order, output, now_s = [], itertools.count(), [], start_s
    while now_s < start_s + seconds:
        received = b""
        while on_air and on_air[0][0] <= now_s:
            received += heapq.heappop(on_air)[2]
        request, new = driver.exchange(received, now_s)
        output += new
        for arrival_s, data in answer(request, now_s) if request else []:
            heapq.heappush(on_air, (arrival_s, next(order), data))
        now_s = max(now_s + 1e-5, min([driver.deadline_s, *(arrival[0] for arrival in on_air[:1])]))
    return output


def scripted(replies, battery=b"B\x01"):
    """Answers each poll with the next entry: bytes, or a list of `(delay_s, bytes)`."""
    remaining = iter(replies)

    def answer(request, now_s):
        entry = battery if request == b"B" else next(remaining, [])
        return [(now_s + delay_s, data) for delay_s, data in ([(0.003, entry)] if isinstance(entry, bytes) else entry)]

    return answer
