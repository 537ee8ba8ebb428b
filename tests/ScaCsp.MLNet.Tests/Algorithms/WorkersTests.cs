using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

public class WorkersTests
{
    [Fact]
    public void NestedLoopsRunEveryStepOnce()
    {
        int[] runs = new int[7 * 30];
        Workers.For(7, () => outer => Workers.For(30, () => inner => Interlocked.Increment(ref runs[outer * 30 + inner])));
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void TheErrorIsThatOfTheEarliestStep()
    {
        static void Step(int index)
        {
            Thread.Sleep(index == 3 ? 30 : 0);
            if (index >= 3)
                throw new InvalidOperationException($"Step {index}.");
        }
        Fails<InvalidOperationException>(() => Workers.For(100, () => Step), "Step 3.");
    }

    [Fact]
    public void AnOuterTokenStopsInnerLoopsUntilItsScopeEnds()
    {
        using var stop = new CancellationTokenSource();
        int steps = 0;
        void Step(int index)
        {
            stop.Cancel();
            Interlocked.Increment(ref steps);
        }
        using (Cancellation.Watch(stop.Token))
        using (Cancellation.Watch(CancellationToken.None))
            Assert.Throws<OperationCanceledException>(() => Workers.For(1000, () => _ => Workers.For(1000, () => Step)));
        Assert.InRange(steps, 1, 2 * Environment.ProcessorCount);

        steps = 0;
        Workers.For(10, () => Step);
        Assert.Equal(10, steps);
    }
}
