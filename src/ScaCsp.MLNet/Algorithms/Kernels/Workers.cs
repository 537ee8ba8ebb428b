using System.Runtime.ExceptionServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Parallel loops whose steps each write their own result, so that nothing depends on the number of threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Runs steps 0 to count − 1. <paramref name="createStep"/> is called once per thread, for its scratch space.
    /// </summary>
    public static void For(int count, Func<Action<int>> createStep)
    {
        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
                createStep,
                (index, _, step) =>
                {
                    step(index);
                    return step;
                },
                _ => { }
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
