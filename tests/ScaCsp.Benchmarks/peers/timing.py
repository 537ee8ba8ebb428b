"""Times a peer with one BLAS thread and with all, and keeps whichever suits it."""
import os
import statistics
import timeit

from threadpoolctl import threadpool_info, threadpool_limits


def timed(name, call, seconds=0.4, threads=None):
    """The best and the median milliseconds of a call, and the threads that gave the best. A call of seconds is made once."""
    if not any(library["user_api"] == "blas" for library in threadpool_info()):
        raise SystemExit("NumPy runs on the unoptimised reference BLAS, which is no fair peer. Install OpenBLAS or MKL.")
    runs = {}
    for count in [threads] if threads else sorted({1, os.cpu_count()}):
        times = runs[count] = []
        with threadpool_limits(count):
            while sum(times) < seconds or (len(times) < 2 and times[0] < 2):
                times.append(timeit.timeit(call, number=1))
    best = min(runs, key=lambda count: min(runs[count]))
    median = min(map(statistics.median_low, runs.values()))
    return {name: 1000 * min(runs[best]), f"{name} median": 1000 * median, f"{name} threads": best}
