namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Small MATLAB, FIF and XDF files for the fuzzer to damage.</summary>
internal static class ContainerTargets
{
    public static IReadOnlyDictionary<string, Func<byte[]>> All { get; } =
        new Dictionary<string, Func<byte[]>>
        {
            ["eeglab.set"] = () => MatFiles.Of(new { EEG = EeglabTests.Continuous(EeglabTests.Samples(90) with { Type = 3 }) }),
            ["eeglab-epochs.set"] = () =>
                MatFiles.Of(new { EEG = EeglabTests.Epochs(EeglabTests.Samples(90), (11, "a"), (41, "b")) }, isBigEndian: true),
            ["bnci.mat"] = () => MatFiles.Of(MatlabDataSetTests.Bnci(2, 20)),
            ["berlin.mat"] = () => MatFiles.Of(MatlabDataSetTests.SetIVa()),
            ["biosig.mat"] = () => MatFiles.Of(MatlabDataSetTests.BioSig()),
            ["openvibe.mat"] = () => MatFiles.Of(MatlabDataSetTests.OpenVibe()),
            ["trials.mat"] = () =>
                MatFiles.Of(
                    new
                    {
                        y = new[] { "a", "b", "a" },
                        fs = 100,
                        X = MatArray.Of([30, 2, 3], at => at.Sum(), 2),
                    }
                ),
            ["continuous.mat"] = () =>
                MatFiles.Of(
                    new
                    {
                        y = MatArray.Of([90, 1], at => at[0] / 45, 2),
                        fs = 100,
                        X = MatArray.Signals(90, 2, 3),
                    }
                ),
            ["version73.set"] = () => Fixture("simulated-73.set"),
            ["raw.fif"] = () => Fixture("simulated_raw.fif"),
            ["raw.fif.gz"] = () => Fixture("simulated-dated_raw.fif.gz"),
            ["epochs.fif"] = () => Fixture("simulated-epo.fif"),
            ["late-epochs.fif"] = () => Fixture("simulated-late-epo.fif"),
            ["streams.xdf"] = () =>
                new XdfWriter()
                    .Stream(1, "Cues", "Markers", 0, "string", "")
                    .Stream(2, "Amp", "EEG", 100, "float32", "C3,EEG,uV", "C4")
                    .Stream(3, "Codes", "Markers", 0, "int32", "")
                    .Signals(2, 2, Enumerable.Range(0, 90).Select(n => n % 3 == 0 ? 5 + n / 100.0 : double.NaN))
                    .Offsets(2, (5, -5), (6, -5), (1, 9))
                    .Codes(3, (0.3, 1))
                    .Texts(1, (0.1, "left"), (0.5, "right"))
                    .ToBytes(),
        };

    private static byte[] Fixture(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));
}
