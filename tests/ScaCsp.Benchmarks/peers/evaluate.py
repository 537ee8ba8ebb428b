"""The shortest way to an accuracy with MNE: reads PhysioNet runs, and cross-validates CSP and LDA once. Prints the accuracy."""
import sys

import mne
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline

mne.set_log_level("ERROR")
raw = mne.concatenate_raws([mne.io.read_raw_edf(path, preload=True) for path in sys.argv[1:]])
raw.filter(7, 31, method="iir")
events, _ = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
epochs = mne.Epochs(raw, events, tmin=0.5, tmax=2.5, baseline=None, preload=True)
model = make_pipeline(mne.decoding.CSP(n_components=6), LinearDiscriminantAnalysis())
print(cross_val_score(model, epochs.get_data(), epochs.events[:, 2], cv=10).mean())
