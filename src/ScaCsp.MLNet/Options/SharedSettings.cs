using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>The settings that several option records offer. Each keeps them in one of these, and hands it on whole.</summary>
internal sealed record SharedSettings
{
    public bool Causal { get; init; }

    public AlignmentMode? Alignment { get; init; }

    public ITransformer? Prior { get; init; }

    public int Seed { get; init; }
}
