namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Brings a token to the loops inside ML.NET's <c>Fit</c> and <c>Transform</c>, which have no parameter for one.
/// It follows the work to other threads.
/// </summary>
internal sealed class Cancellation : IDisposable
{
    private static readonly AsyncLocal<Cancellation?> Innermost = new();

    private readonly Cancellation? _outer = Innermost.Value;
    private readonly CancellationToken _token;

    private Cancellation(CancellationToken token) => _token = token;

    /// <summary>Until the result is disposed, this token stops the work too.</summary>
    public static Cancellation Watch(CancellationToken token) => Innermost.Value = new Cancellation(token);

    public static void ThrowIfRequested()
    {
        for (Cancellation? scope = Innermost.Value; scope is not null; scope = scope._outer)
            scope._token.ThrowIfCancellationRequested();
    }

    public void Dispose() => Innermost.Value = _outer;
}
