using Microsoft.ML;
using Microsoft.ML.Runtime;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Persistence;

[assembly: LoadableClass(
    typeof(ITransformer),
    typeof(ModelHooks),
    null,
    typeof(SignatureLoadModel),
    "scaCSP",
    ModelHooks.LoaderSignature
)]

namespace ScaCsp.MLNet.Interop;

/// <summary>Joins our format to the stock <c>Model.Save</c> and <c>Model.Load</c>.</summary>
internal static class ModelHooks
{
    public const string LoaderSignature = "ScaCspTransformer";

    private const uint EnvelopeVersion = 0x00010001;

    // Part of every saved model, so never changed. The format's own version is inside, where we word the error.
    // The assembly's name has no version, so that any release can be the loader.
    private static VersionInfo Envelope =>
        new(
            "SCACSP01",
            EnvelopeVersion,
            EnvelopeVersion,
            EnvelopeVersion,
            loaderAssemblyName: "ScaCsp.MLNet",
            loaderSignature: LoaderSignature
        );

    public static void Save(ModelSaveContext context, TrialTransformer transformer)
    {
        context.CheckAtModel();
        context.SetVersionInfo(Envelope);
        ModelFormat.Write(context.Writer, transformer);
    }

    /// <summary>Found by reflection, which needs exactly this name and these types.</summary>
    public static ITransformer Create(IHostEnvironment environment, ModelLoadContext context)
    {
        ArgumentNullException.ThrowIfNull(environment);
        context.CheckAtModel(Envelope);
        return ModelFormat.Read(context.Reader);
    }
}
