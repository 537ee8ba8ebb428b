namespace ScaCsp.MLNet.IO;

/// <summary>An array of trials with a label for each, or a matrix of continuous signals, perhaps with labels.</summary>
internal sealed class PlainLayout(MatlabReader reader, MatValue variables)
{
    // An axis that is longer than this is hardly one of channels.
    private const int MostUsualChannels = 256;

    private readonly InputFile _file = reader.File;
    private readonly PlainVariables _found = new(reader.File, variables);

    public FileContent Read()
    {
        if (MatLabels.AreAll(variables))
        {
            throw _file
                .Error(
                    $"this MATLAB file has only vectors, as a label file does. Give it as "
                        + $"one{Setting.Hint("LabelFiles")} beside its "
                        + $"recording, or save the channels as one matrix."
                )
                .As(ReadProblem.NotARecording);
        }
        MatVariable signals = _found.Signals();
        return signals.Value.Shape.Length == 3 ? Trials(signals) : Continuous(signals);
    }

    private double? StatedRate() =>
        _found.Rate is not { } rate || FileLimits.IsSampleRate(rate)
            ? _found.Rate
            : throw reader.Unusable("its sample rate", FileLimits.SampleRateRange);

    private TrialArchive Trials(MatVariable signals)
    {
        var array = (MatNumbers)signals.Value;
        int[] shape = array.Shape;
        string[] names = _found.ChannelNames;
        MatVariable labels =
            _found.Labels(signals, reader.Options.LabelColumn, shape.Contains)
            ?? throw _file.Error(
                $"there is no label vector {Wording.Quote(reader.Options.LabelColumn ?? "y")} to tell which axis of {signals} "
                    + $"counts the trials. Save one with it, with NaN where a class is not known."
            );
        int count = PlainVariables.LabelCount(labels.Value);
        bool isCovariance = signals.Name == "cov";
        var (trial, channel, sample) = Axes(signals, count, names.Length, isCovariance);
        int[] strides = [1, shape[0], shape[0] * shape[1]];
        float[] Matrix(int index)
        {
            float[] values = new float[shape[channel] * shape[sample]];
            for (int row = 0; row < shape[channel]; row++)
            {
                Span<float> target = values.AsSpan(row * shape[sample], shape[sample]);
                array.Copy(index * strides[trial] + row * strides[channel], strides[sample], new SampleScale(1, 0), target);
            }
            return values;
        }
        return new TrialArchive(signals.Path, count, shape[channel], shape[sample], Matrix).WithinLimits(_file) with
        {
            IsCovariance = isCovariance,
            Labels = [.. labels.Value.Labels],
            SampleRate = StatedRate(),
            Start = _found.Start,
            ChannelNames = names.Length == shape[channel] ? names : [],
            Findings = [.. _found.Findings.Select(finding => finding.At([_file.Path]))],
        };
    }

    /// <summary>The labels count the trials. The channels are as many as their names, or else fewer than the samples.</summary>
    private (int Trial, int Channel, int Sample) Axes(MatVariable signals, int labels, int names, bool isCovariance)
    {
        int[] shape = signals.Value.Shape;
        (int Trial, int Channel, int Sample)[] orders = [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)];
        orders = Array.FindAll(orders, order => shape[order.Trial] == labels && shape[order.Sample] > 1);
        bool areNamed = orders.Any(order => shape[order.Channel] == names);
        orders = Array.FindAll(
            orders,
            order =>
                isCovariance ? shape[order.Channel] == shape[order.Sample] && order.Channel < order.Sample
                : areNamed ? shape[order.Channel] == names
                : shape[order.Channel] <= shape[order.Sample]
        );
        if (orders is not [var only])
        {
            throw _file.Error(
                $"{Wording.Count(labels, "label")} do not settle which axes of {signals} are trials, channels and "
                    + $"{(isCovariance ? "channels" : "samples")}. Leave out a trial or a sample so that they differ in length, "
                    + $"or save X (trials, channels, samples) and y as an .npz."
            );
        }
        if (!areNamed && !isCovariance && shape[only.Sample] <= MostUsualChannels && shape[only.Sample] < 2 * shape[only.Channel])
        {
            _found.Findings.Add(
                ReadFindings.Layout.Create(
                    $"{signals} was read as {shape[only.Channel]} channels of {shape[only.Sample]} samples. "
                        + $"If it is the other way round, save the channels' names with it, as channels."
                )
            );
        }
        return only;
    }

    private Recording Continuous(MatVariable signals)
    {
        var matrix = (MatNumbers)signals.Value;
        bool inColumns = matrix.Shape[0] >= matrix.Shape[1];
        int samples = matrix.Shape.Max();
        MatVariable? labels = _found.Labels(
            signals,
            reader.Options.LabelColumn,
            count => count == samples || count == _found.Onsets?.Value.Count
        );
        double rate = Rate();
        _found.Findings.ForEach(reader.Recording.Report);
        if (labels is not null && PlainVariables.LabelCount(labels.Value) == samples)
            AddRuns(labels, signals, rate);
        else if (labels is not null)
            AddCues(labels, _found.Onsets!, samples, rate);
        Signal[] channels = reader.Signals(matrix.Shape.Min(), _found.ChannelNames, "", rate);
        // A name that chose a variable names no channel.
        ReadOptions options = labels is null ? reader.Options : reader.Options with { LabelColumn = null };
        return reader.Source("MATLAB", channels, [matrix], inColumns).ToRecording(_file, options, reader.Recording);
    }

    private double Rate()
    {
        double? given = reader.Options.SampleRate;
        if (given is not null && _found.Rate is { } stated && stated != given)
            reader.Recording.Warn(ReadFindings.Rate, $"read at {given} Hz, although the file says {stated} Hz.");
        if ((given ?? StatedRate()) is { } rate)
            return rate;
        double fallback =
            reader.Options.FallbackSampleRate
            ?? throw Errors
                .Argument(
                    $"{_file.Path}: there is no variable with the sample rate, such as fs. "
                        + $"Give the sample rate in hertz{Setting.With(nameof(ReadOptions.SampleRate))}."
                )
                .As(ReadProblem.NeedsRate);
        reader.Recording.Warn(
            ReadFindings.Rate,
            $"the file does not give its sample rate, so the model's {fallback} Hz was assumed."
        );
        return fallback;
    }

    private void AddCues(MatVariable labels, MatVariable onsets, int samples, double rate)
    {
        double[] times = reader.Numbers(onsets.Value, onsets.Path);
        // As samples, these would all lie in the first moments of the recording.
        bool areSeconds = times.Max() <= samples / rate;
        foreach (var (time, label) in times.Zip(labels.Value.Labels).Where(cue => cue.Second.Length > 0))
            reader.Recording.AddEvent(new(areSeconds ? time : (time - 1) / rate, 0, label));
        reader.Recording.Warn(
            ReadFindings.EventTimes,
            $"took {onsets} for the cues, in {(areSeconds ? "seconds" : "samples from 1")}."
        );
    }

    private void AddRuns(MatVariable labels, MatVariable signals, double rate)
    {
        var runs = new LabelRuns(_file, new CellNumbers('.'));
        var (samples, changes, previous) = (0, 0, "");
        foreach (string label in labels.Value.Labels)
        {
            runs.Add(samples++, label, startsTrial: false);
            (changes, previous) = (changes + (label == previous ? 0 : 1), label);
        }
        if (changes > samples / 4)
        {
            throw _file.Error(
                $"{labels} changes too often to label the samples of a recording, so {signals} may hold features. "
                    + $"Save the signals themselves, as an array with axes for trials, channels and samples."
            );
        }
        runs.AddEvents(samples, rate, PlainVariables.IsMarkerName(labels.Name), reader.Recording);
    }
}
