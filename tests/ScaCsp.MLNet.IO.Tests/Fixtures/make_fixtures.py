"""Writes the simulated fixtures in this folder with BioSig (save2gdf), SciPy, NumPy, MNE and h5py. The tests do not run it."""
import os
import struct
import subprocess
import tempfile

import h5py
import mne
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


def fif():
    """Sample n of channel c is 1000 c + n microvolts. The samples from 200 to 300 are skipped."""
    names = ["C3", "A name of more than 16 letters", "Cz", "eye", "STI 014"]
    info = mne.create_info(names, 100, ["eeg", "eeg", "eeg", "eog", "stim"])
    info["bads"] = ["Cz"]
    for channel in info["chs"][:4]:
        channel["cal"] = 1e-6
    # MNE truncates to integers, so the values lie a hair above them.
    data = (1000.0 * np.arange(5)[:, None] + np.arange(400)) * 1.0000001e-6
    data[4] = 0
    data[4, 120:125] = 7
    raw = mne.io.RawArray(data, info, first_samp=500)
    texts = ["left", "BAD_blink", "BAD_ACQ_SKIP", "right: füße"]
    raw.set_annotations(mne.Annotations([0.5, 1.5, 2, 3.25], [0.25, 0.1, 1, 0], texts))
    raw.save("simulated_raw.fif", fmt="int", buffer_size_sec=1, overwrite=True)
    raw.set_meas_date(1e9)
    raw.save("simulated-dated_raw.fif.gz", buffer_size_sec=1, overwrite=True)
    events = np.array([[520, 0, 1], [580, 0, 2], [640, 0, 1]])
    for name, tmin in [("simulated-epo.fif", -0.1), ("simulated-late-epo.fif", 0.05)]:
        epochs = mne.Epochs(raw, events, {"left": 1, "right": 2}, tmin, 0.3, baseline=None, reject_by_annotation=False)
        epochs.save(name, overwrite=True)


def matlab_73(name, variables):
    """MATLAB's conventions in HDF5. A dict is a struct, a tuple of dicts a struct array, and a list a cell array."""

    def references(group, key, values):
        store = group.file.require_group("#refs#")
        return group.create_dataset(key, data=[[write(store, str(len(store)), v).ref] for v in values], dtype=h5py.ref_dtype)

    def write(group, key, value):
        if isinstance(value, dict):
            item, kind = group.create_group(key), "struct"
            for field in value:
                write(item, field, value[field])
        elif isinstance(value, tuple):
            item, kind = group.create_group(key), "struct"
            for field in value[0]:
                references(item, field, [element[field] for element in value])
        elif isinstance(value, list):
            item, kind = references(group, key, value), "cell"
        elif isinstance(value, str):
            item, kind = group.create_dataset(key, data=np.frombuffer(value.encode("utf-16-le"), "<u2")[:, None]), "char"
        elif value is None:
            item, kind = group.create_dataset(key, data=np.zeros(2, "<u8")), "double"
            item.attrs["MATLAB_empty"] = np.uint8(1)
        else:
            array = np.atleast_2d(value).astype(float).T
            item, kind = group.create_dataset(key, data=array, compression="gzip" if array.size > 9 else None), "double"
        item.attrs["MATLAB_class"] = np.bytes_(kind)
        return item

    with h5py.File(name, "w", userblock_size=512) as file:
        for key in variables:
            write(file, key, variables[key])
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file, simulated".ljust(124) + b"\0\2IM")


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

fif()
matlab_73("simulated-73.set", {"EEG": {
    "nbchan": 2, "pnts": 90, "trials": 1, "srate": 100, "data": 1000 * np.arange(2)[:, None] + np.arange(90),
    "chanlocs": ({"labels": "C3"}, {"labels": "C4"}),
    "event": ({"type": "füße", "latency": 11, "duration": None}, {"type": 7, "latency": 51, "duration": 20}),
}})
trials = {"X": X.transpose(2, 0, 1), "y": words.astype(object), "fs": 100, "channels": np.array(["C3 ", "FCz"])}
savemat("trials-scipy.mat", {"subject": trials}, do_compression=True)
matlab_73("trials-73.mat", {"X": X.transpose(2, 0, 1), "y": list(words), "fs": 100, "channels": ["C3", "FCz"]})
