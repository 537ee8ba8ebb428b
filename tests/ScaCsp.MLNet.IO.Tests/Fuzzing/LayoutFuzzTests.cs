using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Damaged side files and single arrays give trials or our own error.</summary>
public sealed class LayoutFuzzTests : LayoutTests
{
    [Theory]
    [InlineData("sub-1_events.tsv")]
    [InlineData("sub-1_channels.tsv")]
    [InlineData("trial.npy")]
    [InlineData("trials.npz")]
    public void ADamagedFileGivesAResultOrOurError(string name)
    {
        string recording = Edf("sub-1_eeg.edf", 4, (1, "own"));
        float[] values = [.. Noise(40).Select(value => (float)value)];
        byte[][] parts = name switch
        {
            "trial.npy" => [NpzFile.Floats(values, 2, 20)],
            "trials.npz" => [NpzFile.Scalar(100), NpzFile.Scalar(-0.05), NpzFile.Texts("C3", "C4")],
            "sub-1_events.tsv" =>
                [Encoding.UTF8.GetBytes("onset\tduration\ttrial_type\tsample\n1.0\t2\tleft\t100\n2\tn/a\tright\t200\n")],
            _ => [Encoding.UTF8.GetBytes("name\ttype\tstatus\nC3\tEEG\tgood\nC4\tEOG\tbad\n")],
        };
        TrialSet Load(byte[][] bytes)
        {
            string path = Write(
                name,
                bytes is [var rate, var start, var names]
                    ? NpzFile.Archive(("X", NpzFile.Floats(values, 1, 2, 20)), ("rate", rate), ("tmin", start),
                        ("channels", names))
                    : bytes[0]
            );
            bool isSideFile = name.EndsWith(".tsv", StringComparison.Ordinal);
            var options = new TrialOptions { WindowStart = 0, WindowEnd = 0.1, SampleRate = name == "trial.npy" ? 100 : null };
            return isSideFile
                ? TrialSet.Load([recording], options)
                : TrialSet.Load([path], options with { ClassFrom = ClassSource.Folder });
        }
        Assert.NotEmpty(Load(parts).Trials);

        for (int seed = 0; seed < 300; seed++)
        {
            byte[][] damaged = [.. parts];
            damaged[seed % parts.Length] = Mutator.Mutate(parts[seed % parts.Length], new Random(seed));
            Exception error = Record.Exception(() => Load(damaged));
            bool isExpected = error is null or RecordingFormatException || error.GetType() == typeof(ArgumentException);
            Assert.True(isExpected, $"Seed {seed}: {error}");
        }
    }
}
