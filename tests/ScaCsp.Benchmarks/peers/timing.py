"""Times a peer with one BLAS thread and with all, and keeps whichever suits it."""
import os
import statistics
import timeit

from threadpoolctl import threadpool_limits


def timed(name, call, seconds=0.4):
    """{name: best, name + " median": median} in milliseconds. A call that takes over a second is made once each way."""
    runs = []
    for threads in sorted({1, os.cpu_count()}):
        with threadpool_limits(threads):
            times = []
            while sum(times) < seconds or (len(times) < 2 and times[0] < 1):
                times.append(timeit.timeit(call, number=1))
        runs.append(times)
    return {name: 1000 * min(map(min, runs)), f"{name} median": 1000 * min(map(statistics.median_low, runs))}
