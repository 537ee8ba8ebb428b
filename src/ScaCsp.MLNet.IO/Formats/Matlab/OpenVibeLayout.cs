namespace ScaCsp.MLNet.IO;

/// <summary>OpenViBE's convert_ov2mat: samples (samples × channels), and stims (time, code, duration).</summary>
internal static class OpenVibeLayout
{
    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        if (!variables.Has("samples", "samplingFreq", "stims"))
            return null;
        MatNumbers samples = reader.Matrix(variables["samples"], "samples");
        double rate = reader.Rate(variables["samplingFreq"], "samplingFreq"),
            start = (variables["sampleTime"] as MatNumbers)?.Values.FirstOrDefault() ?? 0;
        if (variables["stims"].Count > 0)
        {
            if (variables["stims"] is not MatNumbers { Shape: [var rows, 3] } stims)
                throw reader.Unusable("stims", "a matrix of times, codes and durations");
            for (int row = 0; row < rows; row++)
            {
                double duration = stims.At(2 * rows + row) is > 0 and < int.MaxValue and double seconds ? seconds : 0;
                reader.Recording.AddEvent(new(stims.At(row) - start, duration, TextDecoding.Label(stims.At(rows + row))));
            }
        }
        Signal[] signals = reader.Signals(samples.Shape[1], variables["channelNames"].Labels, "", rate);
        return reader.Source("MATLAB (OpenViBE)", signals, [samples]).ToRecording(reader.File, reader.Options, reader.Recording);
    }
}
