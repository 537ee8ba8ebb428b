"""Writes the simulated fixtures in this folder with BioSig (save2gdf), SciPy and NumPy. The tests do not run it."""
import os
import struct
import subprocess
import tempfile

import numpy as np
from scipy.io import savemat

CLASSES = [1, 2, 3, 4, 4, 3, 2, 1]


def bci_iv_2a(name, cues):
    """The layout of BCI Competition IV 2a: 22 + 3 channels at 250 Hz, and two runs with 100 missing samples between."""
    names = ["EEG"] * 22 + ["EOG-left", "EOG-central", "EOG-right"]
    for index, electrode in {0: "Fz", 7: "C3", 9: "Cz", 11: "C4", 19: "Pz"}.items():
        names[index] = "EEG-" + electrode
    count, samples = len(names), 1250
    data = (100 * np.arange(1, count + 1) + np.arange(samples)[:, None] % 50).astype("<i2")
    data[600:700] = -32768
    events = [(0, 32766), (600, 32766)]
    for trial, (start, cue) in enumerate(zip([50, 175, 300, 425, 700, 825, 950, 1075], cues)):
        events += [(start, 768), (start, cue)] + [(start, 1023)] * (trial == 1)
    events.sort(key=lambda event: event[0])

    def each(code, value):
        return struct.pack("<" + code, value) * count

    header = b"GDF 2.10".ljust(184, b"\0") + struct.pack("<H", count + 1).ljust(52, b"\0")
    header += struct.pack("<qIIHH", samples, 1, 250, count, 0)
    header += b"".join(n.encode().ljust(16, b"\0") for n in names) + bytes(86 * count) + each("H", 4275)
    header += each("d", -100) + each("d", 100) + each("d", -10000) + each("d", 10000) + bytes(80 * count)
    header += each("I", 1) + each("I", 3) + bytes(12 * count) + each("B", 255) + bytes(19 * count)
    table = struct.pack("<If", 3 | len(events) << 8, 250)
    table += np.array([e[0] + 1 for e in events], "<u4").tobytes() + np.array([e[1] for e in events], "<u2").tobytes()
    table += bytes(2 * len(events)) + np.full(len(events), 25, "<u4").tobytes()
    with tempfile.NamedTemporaryFile(suffix=".gdf") as draft:
        draft.write(header + data.tobytes() + table)
        draft.flush()
        # save2gdf leaves some header fields uninitialised; this makes them zero.
        subprocess.run(["save2gdf", "-f=GDF", draft.name, name], check=True, env={**os.environ, "MALLOC_PERTURB_": "255"})


os.chdir(os.path.dirname(os.path.abspath(__file__)))
bci_iv_2a("simulated-2a-T.gdf", [768 + label for label in CLASSES])
bci_iv_2a("simulated-2a-E.gdf", [783] * len(CLASSES))

column = np.array(CLASSES[2:] + CLASSES[:2])[:, None]
savemat("labels-compressed.mat", {"classlabel": column.astype(np.uint8)}, do_compression=True)
savemat("labels-plain.mat", {"note": "simulated", "runs": [1, 2], "classlabel": column.astype(float)})
savemat("labels-level4.mat", {"classlabel": column.astype(float)}, format="4")

X = np.arange(24).reshape(3, 2, 4) - 5
words, numbers = np.array(["left", "füße", "left"]), np.array([7, 2, 7])
np.savez("float64-text.npz", X=X.astype("<f8"), y=words)
np.savez_compressed("float32-fortran-compressed.npz", X=np.asfortranarray(X.astype("<f4")), y=numbers)
np.savez("big-endian.npz", X=X.astype(">f8"), y=words.astype(">U8"))
np.savez("int16-bytes.npz", X=X.astype(">i2"), y=np.char.encode(words, "utf-8"))
np.savez("float16-column.npz", X=X.astype("<f2"), y=numbers[:, None].astype(float))
np.savez("pickled.npz", X=X.astype(float), y=words.astype(object))
