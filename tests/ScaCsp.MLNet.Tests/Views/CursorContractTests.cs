using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

/// <summary>What ML.NET promises of every cursor and row mapper, however far ours read ahead.</summary>
public class CursorContractTests
{
    private static readonly Simulated Trials = Simulated.Create(trials: 600, channels: 4, samples: 70);

    private readonly MLContext _ml = new(seed: 0);

    // A short column, and one of which only a few hundred rows fit in a block.
    public static TheoryData<string> Steps => ["ScaCsp", "FilterBank"];

    [Fact]
    public void ACursorStaysOnTheThreadThatOpenedIt()
    {
        // Enough work for another thread to join in, even on a busy machine.
        Simulated few = Simulated.Create(trials: 6, channels: 16, samples: 1000);
        Simulated many = few with { Rows = [.. Enumerable.Repeat(few.Rows, 2000).SelectMany(rows => rows)] };
        var source = new WatchedView(many.View(_ml));
        var model = _ml.Transforms.ScaCsp("Output", "Trial").Fit(source);
        Assert.Equal(12_000, model.Transform(source).GetColumn<float[]>("Output").Count());
        Assert.False(source.ChangedThread);
    }

    [Theory, MemberData(nameof(Steps))]
    public void ALaterRowsErrorDoesNotReachEarlierRows(string step)
    {
        IDataView bad = Trials.With((row, index) => row.Trial = index == 300 ? [1] : row.Trial).View(_ml);
        ITransformer model = Fit(step);
        Assert.Equal(
            model.Transform(Trials.Part(..300).View(_ml)).Flat("Output"),
            _ml.Data.TakeRows(model.Transform(bad), 300).Flat("Output")
        );
        Fails<InvalidOperationException>(() => model.Transform(bad).Flat("Output"), "Row 300");
    }

    [Theory, MemberData(nameof(Steps))]
    public void EachErrorComesAtItsOwnCallAndShiftsNoRow(string step)
    {
        var source = new WatchedView(Trials.View(_ml))
        {
            OnMove = position => FailIf(position is 20 or 512),
            OnGet = (column, position) => FailIf((column, position) is ("Trial", 5) or ("Label", 9)),
        };
        ITransformer model = Fit(step);
        float[][] expected = [.. model.Transform(Trials.View(_ml)).GetColumn<float[]>("Output")];
        IDataView output = model.Transform(source);
        using DataViewRowCursor cursor = output.GetRowCursor([output.Schema["Output"], output.Schema["Label"]]);
        var getOutput = cursor.GetGetter<VBuffer<float>>(output.Schema["Output"]);
        var getLabel = cursor.GetGetter<ReadOnlyMemory<char>>(output.Schema["Label"]);
        VBuffer<float> values = default;
        ReadOnlyMemory<char> label = default;
        for (int row = 0; row < expected.Length; row++)
        {
            if (!Succeeds(row is not (20 or 512), () => Assert.True(cursor.MoveNext())))
                continue;
            Assert.Equal(row, cursor.Position);
            if (Succeeds(row != 5, () => getOutput(ref values)))
                Assert.True(values.GetValues().SequenceEqual(expected[row]));
            if (Succeeds(row != 9, () => getLabel(ref label)))
                Assert.Equal(Trials.Rows[row].Label, label.ToString());
        }
        Assert.False(cursor.MoveNext());
    }

    [Fact]
    public void ADisposedCursorHasNoMoreRows()
    {
        var source = new WatchedView(Trials.View(_ml));
        IDataView output = Fit("ScaCsp").Transform(source);
        DataViewRowCursor cursor = output.GetRowCursor([output.Schema["Output"]]);
        var getOutput = cursor.GetGetter<VBuffer<float>>(output.Schema["Output"]);
        VBuffer<float> values = default;
        Assert.True(cursor.MoveNext());
        cursor.Dispose();
        cursor.Dispose();
        Assert.False(cursor.MoveNext());
        Assert.Equal((-1, 0), (cursor.Position, source.OpenCursors));
        Fails<InvalidOperationException>(() => getOutput(ref values), "not on a row");
    }

    [Theory]
    [InlineData("Label")]
    [InlineData("Trial")]
    public void AFailedOpenClosesTheSource(string otherColumn)
    {
        var source = new WatchedView(Trials.View(_ml)) { RefusesGetters = true };
        IDataView output = Fit("ScaCsp").Transform(source);
        Assert.Throws<IOException>(() => output.GetRowCursor([output.Schema["Output"], output.Schema[otherColumn]]));
        Assert.Equal(0, source.OpenCursors);
    }

    [Fact]
    public void TheRowMapperTakesOnlyRowsLikeThoseItWasMadeFor()
    {
        Simulated named = Trials.Part(..30).Named("C3", "Cz", "C4", "Pz");
        IDataView data = named.View(_ml);
        IRowToRowMapper mapper = _ml.Transforms.ScaCsp("Output", "Trial").Fit(data).GetRowToRowMapper(data.Schema);
        void Map(IDataView other)
        {
            using DataViewRowCursor cursor = other.GetRowCursor(other.Schema);
            mapper.GetRow(cursor, mapper.OutputSchema);
        }

        Map(named.View(_ml));
        Fails<ArgumentException>(() => Map(named.Named("C4", "Cz", "C3", "Pz").View(_ml)), "other channels");
        Fails<ArgumentException>(() => Map(Simulated.Create(channels: 7, samples: 40).View(_ml)), "in the place of 'Trial'");
        Fails<ArgumentException>(() => Map(_ml.Transforms.CopyColumns("Copy", "Label").FitTransform(data)), "5 columns, not 4");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CancellationStopsAPassAtTheNextRow(bool fitting)
    {
        ITransformer model = Fit("ScaCsp");
        using var stop = new CancellationTokenSource();
        var source = new WatchedView(Trials.View(_ml)) { OnMove = position => (position == 10 ? stop : null)?.Cancel() };
        using (Cancellation.Watch(stop.Token))
        {
            Assert.Throws<OperationCanceledException>(() =>
                fitting ? _ml.Transforms.ScaCsp("Output", "Trial").Fit(source) : model.Transform(source).Flat("Output")
            );
        }
        Assert.Equal((11, 0), (source.Moves, source.OpenCursors));
    }

    private static void FailIf(bool condition)
    {
        if (condition)
            throw new IOException("The source failed.");
    }

    private static bool Succeeds(bool expected, Action call)
    {
        if (expected)
            call();
        else
            Assert.Throws<IOException>(call);
        return expected;
    }

    private ITransformer Fit(string step)
    {
        IEstimator<ITransformer> estimator =
            step == "ScaCsp"
                ? _ml.Transforms.ScaCsp("Output", "Trial")
                : _ml.Transforms.FilterBank("Output", "Trial", [new(8, 12), new(12, 16), new(16, 20), new(20, 24), new(24, 28)]);
        return estimator.Fit(Trials.Part(..30).View(_ml));
    }
}
