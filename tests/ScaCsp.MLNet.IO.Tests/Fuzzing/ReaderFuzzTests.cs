using System.Globalization;
using System.Text;
using Xunit.Abstractions;
using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>
/// Damaged files give finite trials or our own error, without a hang or a large allocation.
/// SCACSP_FUZZ_ITERATIONS sets the number of mutations for each reader.
/// </summary>
public sealed class ReaderFuzzTests(ITestOutputHelper output) : FileTests
{
    // The files have a few kilobytes.
    private const long AllocationLimit = 16 << 20;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(1);
    private static readonly TrialOptions Options = new()
    {
        WindowStart = 0.05,
        WindowEnd = 0.25,
        Margin = 0.1,
    };
    private static readonly int Iterations = int.Parse(
        Environment.GetEnvironmentVariable("SCACSP_FUZZ_ITERATIONS") ?? "300",
        CultureInfo.InvariantCulture
    );

    public static TheoryData<string> Readers =>
        [
            "edf",
            "bdf",
            "gdf1",
            "gdf2",
            "vhdr",
            "vhdr-vectorised",
            "vmrk",
            "brainvision-ascii",
            "csv",
            "csv-blocks",
            "csv-utf16",
            "brainflow",
            "csv-epochs",
            "csv-jitter",
            "csv-rows",
            "npz",
            "npy-data",
            "npy-labels",
            "mat",
            "mat-compressed",
            "mat-inside-compression",
            "label-text",
            .. ContainerTargets.All.Keys,
        ];

    [Theory]
    [MemberData(nameof(Readers))]
    public async Task ADamagedFileGivesAResultOrOurError(string reader)
    {
        Target target = Prepare(reader);
        string Place(byte[] bytes) => Write(target.Name, target.Pack?.Invoke(bytes) ?? bytes);
        TrialOptions options = target.Adjust?.Invoke(Options) ?? Options;
        TrialSet Load(string damaged) =>
            TrialSet.Load([target.Opens ?? damaged], target.IsLabelFile ? options with { LabelFiles = [damaged] } : options);
        Assert.NotEmpty(Load(Place(target.Bytes)).Trials);

        int results = 0;
        for (int seed = 0; seed < Iterations; seed++)
        {
            string path = Place(Mutator.Mutate(target.Bytes, new Random(seed)));
            try
            {
                results += await Task.Run(() => GivesResult(() => Load(path), target.IsBounded)).WaitAsync(Hang) ? 1 : 0;
            }
            catch (Exception failure)
            {
                Assert.Fail($"Seed {seed} of {reader}: {failure}");
            }
        }
        output.WriteLine($"{reader}: {results} results and {Iterations - results} errors");
    }

    private static bool GivesResult(Func<TrialSet> load, bool isBounded)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        TrialSet set = null;
        try
        {
            set = load();
        }
        catch (Exception error)
            when (error is RecordingFormatException
                || (error.GetType() == typeof(ArgumentException) && error.TargetSite.Module == typeof(TrialSet).Module)
            )
        {
            Assert.EndsWith(".", error.Message, StringComparison.Ordinal);
        }
        if (isBounded)
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, AllocationLimit);
        bool warnsOfNaN = set is { IsPreprocessed: true } && set.Warnings.Any(text => text.Contains("NaN or infinity"));
        Assert.All(set?.Trials ?? [], trial =>
            Assert.True((warnsOfNaN || trial.Data.All(float.IsFinite)) && double.IsFinite(trial.Onset ?? 0))
        );
        return set is not null;
    }

    private static byte[] Table(string header, Func<int, FormattableString> row, Encoding encoding = null) =>
        (encoding ?? Encoding.UTF8).GetBytes(
            header + string.Concat(Enumerable.Range(0, 70).Select(n => Invariant(row(n)) + "\r\n"))
        );

    private Target Prepare(string reader)
    {
        if (ContainerTargets.All.TryGetValue(reader, out Func<byte[]> container))
        {
            // PureHDF allocates what a damaged object header claims before it finds the file too short.
            return new(reader, container())
            {
                Adjust = options => options with { WindowEnd = 0.15, KeepUnlabelled = true },
                IsBounded = reader != "version73.set",
            };
        }
        var edf = new EdfFile(
            40,
            [new("C3", Ramp(120)), new("C4", Ramp(120)), new("Status", [.. Ramp(120).Select(n => n == 50 ? 3.0 : 0)])]
        )
        {
            Events = [(0.5, "left"), (5.25, "right")],
            RecordStarts = [0, 1, 5],
        };
        var gdf = new GdfFile("1.25", ["C3", "C4"], [Ramp(90), Ramp(90)]) { Events = [(5, 769), (40, 32766), (50, 1)] };
        byte[] data = NpzFile.Floats(new float[24], 2, 3, 4),
            labels = NpzFile.Texts("a", "b"),
            mat = MatFiles.Column("classlabel", [1, 2]);
        string cues = Write("cues.gdf", (gdf with { Events = [(5, 783), (50, 783)] }).ToBytes());
        string header = Write("run.vhdr", BrainVisionFiles.Header);
        string markers = Write(
            "run.vmrk",
            BrainVisionFiles.Markers("New Segment,,1,1,0", "Stimulus,S  1,11,1,0", "New Segment,,61,1,0")
        );
        Write("run.eeg", BrainVisionFiles.Int16Data(90));
        return reader switch
        {
            "edf" => new("run.edf", edf.ToBytes()),
            "bdf" => new("run.bdf", (edf with { IsBdf = true, RecordStarts = null }).ToBytes()),
            "gdf1" => new("run.gdf", gdf.ToBytes()),
            "gdf2" => new("run.gdf", (gdf with { Version = "2.51", Type = 16, Descriptions = ["go"] }).ToBytes()),
            "vhdr" => new("run.vhdr", File.ReadAllBytes(header)),
            "vhdr-vectorised" => new(
                "run.vhdr",
                Encoding.Latin1.GetBytes(
                    BrainVisionFiles.Header.With("Codepage=1252", "DataOrientation=VECTORIZED\nDataPoints=90")
                )
            ),
            "vmrk" => new("run.vmrk", File.ReadAllBytes(markers), header),
            "brainvision-ascii" => new(
                "run.eeg",
                Table("", n => $"{n}.5 {-n}"),
                Write("run.vhdr", BrainVisionFiles.Header.With("DataFormat=ASCII"))
            ),
            "csv" => new(
                "run.csv",
                Table("# Title\ntime (s),C3,\"C4 [mV]\",marker\n", n => $"{n / 100.0},{n % 7}.5,{-n},{(n == 9 ? 1 : 0)}")
            ),
            "csv-blocks" => new(
                "run.csv",
                Table("Sample rate;100\ntrial;C3;C4;label\n;uV;uV;\n", n => $"{n / 35};{n},25;1.000,5;\"a;b\"")
            ),
            "csv-utf16" => new("run.txt", Table("%fs=100\n", n => $"{n % 7}.5  {-n} {(n < 35 ? "a" : "b")}", Encoding.Unicode)),
            "brainflow" => new(
                "run.csv",
                Table("", n => $"{n}\t1\t2\t3\t4\t0\t0\t0\t0\t0\t0\t0\t0\t{1.7e9 + n / 200.0}\t{(n == 9 ? 1 : 0)}")
            ),
            "csv-epochs" => new(
                "run.csv",
                Table("time,label,C3,y\n", n => $"{(n % 35 - 5) / 100.0},c{n / 35},{n * n % 7},{n / 35}")
            ),
            "csv-jitter" => new(
                "run.txt",
                Table("%OpenBCI\n", n => $"{n}, {n * n % 7}, 2, 3, 4, {1.7e12 + n / 5 * 50}, {(n == 9 ? 1 : 0)}, 12:00:00.000")
            ),
            "csv-rows" => new(
                "run.csv",
                Encoding.UTF8.GetBytes(
                    $"#fs=100\nC3,{string.Join(',', Ramp(110))}\nmarker,{string.Join(',', Ramp(110).Select(n => n == 9 ? 1 : 0))}"
                )
            ),
            "npz" => new("run.npz", NpzFile.Archive(("X", data), ("y", labels))),
            "npy-data" => new("run.npz", data) { Pack = bytes => NpzFile.Archive(("X", bytes), ("y", labels)) },
            "npy-labels" => new("run.npz", labels) { Pack = bytes => NpzFile.Archive(("X", data), ("y", bytes)) },
            "mat" => new("labels.mat", mat, cues),
            "mat-compressed" => new("labels.mat", MatFiles.Compress(mat), cues),
            "mat-inside-compression" => new("labels.mat", mat, cues) { Pack = MatFiles.Compress },
            _ => new("labels.txt", "# Labels\nclass\n1.0\n2\n"u8.ToArray(), cues),
        };
    }

    /// <summary>The file to damage, and the one to load if that is another.</summary>
    private sealed record Target(string Name, byte[] Bytes, string Opens = null)
    {
        /// <summary>Wraps the damaged bytes in a sound container, so that they get past its checksum.</summary>
        public Func<byte[], byte[]> Pack { get; init; }

        public Func<TrialOptions, TrialOptions> Adjust { get; init; }

        public bool IsBounded { get; init; } = true;

        public bool IsLabelFile => Name.StartsWith("labels", StringComparison.Ordinal);
    }
}
