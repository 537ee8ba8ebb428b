using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

// Learning while in use.
public sealed partial class StreamingDecoder
{
    private readonly Learner _learner;
    private LiveWindow? _trialWindow;
    private long _nextLearnable;

    /// <summary>How many labelled trials the decisions rest on, besides the model's own training. The latest 200 count.</summary>
    public int LearntTrials => _learner.Count;

    /// <summary>
    /// Learns that the window that ends at the last pushed sample was of a class. It returns at once, and decisions go on
    /// while a pool thread does the work. The model itself is not changed. It may be called from the callback.
    /// </summary>
    /// <param name="label">One of <see cref="Classes"/>.</param>
    /// <returns>
    /// True once decisions use the trial. False if the window has no answer, or overlaps the last one that was learnt.
    /// </returns>
    public Task<bool> LearnAsync(string label)
    {
        int index = IndexOf(label);
        if (_pushed < _nextLearnable || Learn(_window, index) is not { } learning)
            return Task.FromResult(false);
        // Windows that share samples would vouch for each other when the learner tests itself.
        _nextLearnable = _pushed + Layout.WindowSamples;
        return learning;
    }

    /// <summary>Learns from a trial that was cut elsewhere, in the same way. The stream is not disturbed.</summary>
    /// <param name="trial">Raw samples as the model was trained on: its channels one after another, margins included.</param>
    /// <param name="label">One of <see cref="Classes"/>.</param>
    /// <returns>True once decisions use the trial. False if a decision on it would have no answer.</returns>
    public Task<bool> LearnAsync(ReadOnlySpan<float> trial, string label)
    {
        int index = IndexOf(label);
        if (trial.Length != Layout.ValueCount)
        {
            throw new ArgumentException(
                $"The trial has {trial.Length} values, but the model's have {Layout.Channels} channels of {Layout.Samples} "
                    + $"samples, with margins of {Layout.MarginBefore} and {Layout.MarginAfter}. Cut it with the model's layout."
            );
        }
        (_trialWindow ??= new LiveWindow(_model, _options.MaxDistance, overlap: 1)).Reset();
        for (int t = 0; t < WarmUpSamples; t++)
        {
            for (int channel = 0; channel < _sample.Length; channel++)
                _sample[channel] = trial[channel * Layout.Samples + t];
            _trialWindow.Add(_sample);
        }
        return Learn(_trialWindow, index) ?? Task.FromResult(false);
    }

    /// <summary>
    /// The model with all that has been learnt so far, to be saved for another day. It waits for learning that is under way. Its
    /// <c>PredictedLabel</c> is text. Until two classes have two trials each, it is the model that the decoder was given.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    public ITransformer ToLearntModel(MLContext ml)
    {
        ArgumentNullException.ThrowIfNull(ml);
        if (_learner.Finish() is not { } correction)
            return _given;
        const string Window = "LearntWindow",
            Evidence = "LearntEvidence";
        BandPassTransformer bandPass = _model.BandPass;
        IDataView data = bandPass.Transform(SchemaView.OfTrials(bandPass.InputColumnName, Layout));

        // Later steps may write over the band-pass's column.
        List<ITransformer> steps = [ml.Transforms.CopyColumns(Window, bandPass.OutputColumnName).Fit(data), .. _window.Steps];
        steps.Add(new LearntTransformer(new(Evidence, Window), correction, [.. Classes]));
        data = new TransformerChain<ITransformer>([.. steps]).Transform(data);
        return new TransformerChain<ITransformer>([bandPass, .. steps, .. ClassSteps.After(ml, data, Evidence, Classes)]);
    }

    private Task<bool>? Learn(LiveWindow window, int label)
    {
        // A callback may still be reading the probabilities of its decision.
        float[] shown = [.. window.Probabilities];
        bool answered = window.Score().Status == DecisionStatus.Answered;
        Task<bool>? learning = answered ? _learner.Add(window.Filtered, window.Probabilities, label) : null;
        shown.CopyTo(window.Probabilities, 0);
        return learning;
    }

    private int IndexOf(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return Classes.ToList().IndexOf(label) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The model has no class '{label}'. Its classes are {string.Join(", ", Classes)}.");
    }
}
