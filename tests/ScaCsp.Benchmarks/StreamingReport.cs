namespace ScaCsp.Benchmarks;

/// <summary>The time of one step of the streaming decoder: 64 channels at 250 Hz, a 2 s window, 25 new samples.</summary>
internal static class StreamingReport
{
    public static void Print()
    {
        var work = new Workload((96, 64, 4));
        var schema = SchemaDefinition.Create(typeof(Row));
        new TrialLayout
        {
            Channels = 64,
            Samples = 500,
            SampleRate = 250,
        }.ApplyTo(schema["Trial"]);
        IDataView data = work.ML.Data.LoadFromEnumerable(work.Rows, schema);
        float[][] chunks =
        [
            .. work.Rows.SelectMany(row => row.Trial.Select((_, i) => row.Trial[i % 64 * 500 + i / 64])).Chunk(25 * 64),
        ];

        Table.Header("Streaming step", "Median, µs", "99th percentile, µs", "Bytes allocated");
        (string Name, AlignmentMode? Alignment)[] methods =
        [
            ("scacsp", null),
            ("fb-scacsp", null),
            ("tangent", null),
            ("tangent", AlignmentMode.Online),
            ("auto", null),
        ];
        foreach (var (name, alignment) in methods)
        {
            var decoder = new StreamingDecoder(
                new DecodingMethod(name) { Causal = true, Alignment = alignment }.Fit(work.ML, data)
            );
            int next = 0;
            Action step = () => decoder.Push(chunks[next++ % chunks.Length], static _ => { });
            double[] times = Timing.Sample(step, seconds: 3);
            Table.Row(
                alignment is null ? $"`{name}`" : $"`{name}`, aligned online",
                Table.Number(1e3 * times.Percentile(50)),
                Table.Number(1e3 * times.Percentile(99)),
                $"{Timing.AllocatedWhenWarm(step)}"
            );
        }
    }
}
