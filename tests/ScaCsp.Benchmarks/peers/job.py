"""Times MNE, SciPy and NumPy from PhysioNet files to a cross-validated tangent model. Prints {step: milliseconds}."""
import json
import sys

import mne
import numpy as np
from scipy import signal
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.model_selection import StratifiedKFold

from timing import timed

RATE, MARGIN, WINDOW = 160, 320, 320


def load(paths):
    """Trials from 0.5 to 2.5 s after each cue with 2 s of margin on each side, and whether each is the right hand."""
    trials, labels = [], []
    for path in paths:
        raw = mne.io.read_raw_edf(path, preload=True)
        samples = np.pad(raw.get_data(), [(0, 0), (MARGIN, MARGIN + WINDOW)])
        for onset, code in zip(raw.annotations.onset, raw.annotations.description):
            if code != "T0":
                start = round((onset + 0.5) * RATE)
                trials.append(samples[:, start : start + WINDOW + 2 * MARGIN])
                labels.append(code == "T2")
    return np.stack(trials), np.array(labels)


def filtered(trials):
    sections = signal.butter(5, [7, 31], btype="bandpass", output="sos", fs=RATE)
    return signal.sosfiltfilt(sections, trials)[:, :, MARGIN:-MARGIN]


def covariances(trials):
    centred = filtered(trials)
    centred = centred - centred.mean(axis=2, keepdims=True)
    scatter = centred @ centred.swapaxes(1, 2)
    return 0.99 * scatter + 0.01 * np.einsum("nii->n", scatter)[:, None, None] * np.eye(len(scatter[0])) / len(scatter[0])


def of_eigenvalues(function, matrices):
    values, vectors = np.linalg.eigh(matrices)
    return (vectors * function(values)[..., None, :]) @ vectors.swapaxes(-1, -2)


def geometric_mean(matrices):
    """A whitener of the mean, to a step of 1e-4, and the tangents there."""
    whitener = of_eigenvalues(lambda values: values**-0.5, matrices.mean(axis=0))
    for _ in range(50):
        tangents = of_eigenvalues(np.log, whitener @ matrices @ whitener.T)
        step = tangents.mean(axis=0)
        if np.linalg.norm(step) < 1e-4:
            break
        whitener = of_eigenvalues(lambda values: np.exp(-values / 2), step) @ whitener
    return whitener, tangents


def cross_validate(trials, labels):
    matrices, predicted = covariances(trials), np.empty_like(labels)
    for train, test in StratifiedKFold(10).split(matrices, labels):
        whitener, tangents = geometric_mean(matrices[train])
        values, vectors = np.linalg.eigh(tangents[labels[train]].mean(axis=0) - tangents[~labels[train]].mean(axis=0))
        filters = vectors[:, np.argsort(-abs(values))[:6]]
        held_out = of_eigenvalues(np.log, whitener @ matrices[test] @ whitener.T)
        known, unknown = (((points @ filters) * filters).sum(axis=1) for points in (tangents, held_out))
        predicted[test] = LinearDiscriminantAnalysis("lsqr", "auto").fit(known, labels[train]).predict(unknown)
    return predicted


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    data, classes = load(sys.argv[1:])
    times = timed("read", lambda: load(sys.argv[1:])) | timed("band-pass", lambda: filtered(data))
    times |= timed("tangent fit", lambda: geometric_mean(covariances(data)))
    times |= timed("ten folds", lambda: cross_validate(data, classes), threads=times["tangent fit threads"])
    print(json.dumps(times))
