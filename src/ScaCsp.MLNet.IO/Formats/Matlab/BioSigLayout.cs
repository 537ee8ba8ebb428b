namespace ScaCsp.MLNet.IO;

/// <summary>What BioSig's sload returns, as in BCI Competition III (IIIa and IIIb): s (samples × channels) and HDR.</summary>
internal static class BioSigLayout
{
    // In both competition sets, TRIG is the start of the trial.
    private const double CompetitionCueSeconds = 3;

    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        if (
            !variables.Has("s")
            || Array.Find([variables["HDR"], variables["h"]], value => value.Has("SampleRate")) is not { } header
        )
            return null;
        MatNumbers samples = reader.Matrix(variables["s"], "s");
        double rate = reader.Rate(header["SampleRate"], "HDR.SampleRate");
        bool isCompetition = (samples.Shape[1], rate) is (60, 250) or (2, 125) && header["Classlabel"].Count > 0;
        double[] types = reader.Numbers(header["EVENT"]["TYP"], "HDR.EVENT.TYP");
        if (!isCompetition && (header["Classlabel"].Count == 0 || types.Any(type => type is (>= 769 and <= 772) or 783)))
            AddEvents(reader, header["EVENT"], types, rate);
        else
            AddTrials(reader, header, rate, isCompetition);
        Signal[] signals = reader.Signals(samples.Shape[1], header["Label"].Labels, "", rate);
        string[] units = [.. header["PhysDim"].Labels.Take(signals.Length + 1)];
        if (units.Length == 1 || units.Length == signals.Length)
            signals = [.. signals.Select((signal, index) => signal with { Unit = units[index % units.Length] })];
        return reader.Source("MATLAB (BioSig)", signals, [samples]).ToRecording(reader.File, reader.Options, reader.Recording);
    }

    private static void AddEvents(MatlabReader reader, MatValue events, double[] types, double rate)
    {
        double[] positions = reader.Numbers(events["POS"], "HDR.EVENT.POS");
        reader.CheckLabels("HDR.EVENT.TYP", types.Length, positions.Length);
        foreach (var (position, type) in positions.Zip(types))
        {
            EventRole role = type == GdfCodes.NewRun ? EventRole.Restart : EventRole.Cue;
            reader.Recording.AddEvent(new((position - 1) / rate, 0, TextDecoding.Label(type)) { Role = role });
        }
    }

    private static void AddTrials(MatlabReader reader, MatValue header, double rate, bool isCompetition)
    {
        double[] starts = reader.Numbers(header["TRIG"], "HDR.TRIG"),
            classes = reader.Numbers(header["Classlabel"], "HDR.Classlabel"),
            artifacts = reader.Numbers(header["ArtifactSelection"], "HDR.ArtifactSelection");
        reader.CheckLabels("HDR.Classlabel", classes.Length, starts.Length);
        if (!isCompetition)
        {
            reader.Recording.Warn(
                ReadFindings.EventTimes,
                $"its events are where HDR.TRIG points, which is usually the start of a trial. If the cue comes later, "
                    + $"move {Setting.Of("WindowEnd", words: "the window")} by as much."
            );
        }
        foreach (var (trial, code) in classes.Index())
        {
            double onset = (starts[trial] - 1) / rate + (isCompetition ? CompetitionCueSeconds : 0);
            reader.Recording.AddEvent(ClassCue.At(onset, code, GdfCodes.Cue(code)));
            if (artifacts.ElementAtOrDefault(trial) > 0)
                reader.Recording.AddEvent(ClassCue.Rejection(onset));
        }
    }
}
