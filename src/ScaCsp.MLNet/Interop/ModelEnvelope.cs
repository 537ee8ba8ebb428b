using Microsoft.ML;

namespace ScaCsp.MLNet.Interop;

/// <summary>Joins our format to the stock <c>Model.Save</c> and <c>Model.Load</c>.</summary>
internal static class ModelEnvelope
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

    public static BinaryWriter Open(ModelSaveContext context)
    {
        context.CheckAtModel();
        context.SetVersionInfo(Envelope);
        return context.Writer;
    }

    public static BinaryReader Open(ModelLoadContext context)
    {
        context.CheckAtModel(Envelope);
        return context.Reader;
    }
}
