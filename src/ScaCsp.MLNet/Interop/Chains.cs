using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.Interop;

/// <summary>Edits fitted pipelines.</summary>
internal static class Chains
{
    /// <summary>A flat copy with one step replaced by others. Every step keeps its scope.</summary>
    public static TransformerChain<ITransformer> Replace(ITransformer model, ITransformer step, ITransformer[] replacement)
    {
        var steps = Scoped(model, TransformerScope.Everything)
            .SelectMany(entry => entry.Step == step ? replacement.Select(other => (Step: other, entry.Scope)) : [entry])
            .ToArray();
        return new(steps.Select(entry => entry.Step), steps.Select(entry => entry.Scope));
    }

    private static IEnumerable<(ITransformer Step, TransformerScope Scope)> Scoped(ITransformer model, TransformerScope scope) =>
        model is ITransformerChainAccessor chain
            ? chain.Transformers.Zip(chain.Scopes).SelectMany(entry => Scoped(entry.First, entry.Second & scope))
            : [(model, scope)];
}
