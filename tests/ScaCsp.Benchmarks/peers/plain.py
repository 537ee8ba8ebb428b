"""Times tuned NumPy and MNE on the shapes that the arguments name. Prints {shape: {peer: {step: milliseconds}}}."""
import json
import sys

import mne
import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.pipeline import Pipeline

from timing import timed

SHAPES = {"2a-binary": (144, 22, 2), "2a-four": (288, 22, 4), "dense-four": (288, 64, 4)}
SAMPLES = 500


class TunedNumpy:
    """scaCSP and LDA with every product batched into BLAS, in single precision where it counts, and no input checks."""

    def fit(self, trials, labels):
        centred = trials - trials.mean(axis=2, keepdims=True)
        scatter = np.matmul(centred, centred.swapaxes(1, 2))
        sizes = np.bincount(labels)
        averaging = (labels == np.arange(len(sizes))[:, None]) / sizes[:, None]
        flat = scatter.reshape(len(labels), -1).astype(np.float64)
        class_scatter = (averaging @ flat).reshape(len(sizes), *scatter.shape[1:])

        variances, axes = np.linalg.eigh(class_scatter.sum(axis=0))
        whitener = axes * variances ** -0.5
        points = (whitener.T @ class_scatter @ whitener).reshape(len(sizes), -1)
        offsets = np.sqrt(sizes)[:, None] * (points - np.average(points, axis=0, weights=sizes))
        directions = np.linalg.eigh(offsets @ offsets.T)[1][:, 1:].T @ offsets
        vectors = np.linalg.eigh(directions.reshape(-1, *whitener.shape))[1]
        filters = (whitener @ np.concatenate([*vectors[:, :, :3], *vectors[:, :, -3:]], axis=1)).T

        features = np.log(flat @ (filters[:, :, None] * filters[:, None, :]).reshape(len(filters), -1).T)
        centres = averaging @ features
        residuals = features - centres[labels]
        self.weights = np.linalg.solve(residuals.T @ residuals, centres.T) * (len(labels) - len(sizes))
        self.biases = np.log(sizes) - 0.5 * np.einsum("kf,fk->k", centres, self.weights)
        self.filters = filters.astype(np.float32, order="C")

    def predict(self, trials):
        sources = np.matmul(self.filters, trials)
        sources -= sources.mean(axis=2, keepdims=True)
        return np.argmax(np.log(np.einsum("nft,nft->nf", sources, sources)) @ self.weights + self.biases, axis=1)


def measure(model, trials, labels):
    times = timed("fit", lambda: model.fit(trials, labels))
    assert np.mean(model.predict(trials) == labels) > 0.9, "a peer that does not learn is no yardstick"
    return times | timed("batch", lambda: model.predict(trials)) | timed("one", lambda: model.predict(trials[:1]), seconds=0.1)


def compare(count, channels, classes):
    random = np.random.default_rng(1)
    labels = np.resize(np.arange(classes), count)
    gains = np.where(np.arange(channels) == labels[:, None], 0.6, 1)
    mixing = random.standard_normal((channels, channels))
    trials = mixing @ (gains[:, :, None] * random.standard_normal((count, channels, SAMPLES)))
    stock = Pipeline([("csp", mne.decoding.CSP(n_components=6 * (classes - 1))), ("lda", LinearDiscriminantAnalysis())])
    return {"numpy": measure(TunedNumpy(), trials.astype(np.float32), labels), "mne": measure(stock, trials, labels)}


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    print(json.dumps({name: compare(*SHAPES[name]) for name in sys.argv[1:]}))
