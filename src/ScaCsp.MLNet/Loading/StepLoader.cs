using Microsoft.ML;
using Microsoft.ML.Runtime;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Persistence;

[assembly: LoadableClass(
    typeof(ITransformer),
    typeof(StepLoader),
    null,
    typeof(SignatureLoadModel),
    "scaCSP",
    ModelEnvelope.LoaderSignature
)]

namespace ScaCsp.MLNet.Persistence;

/// <summary>What the stock <c>Model.Load</c> calls for each of our steps.</summary>
internal static class StepLoader
{
    /// <summary>Found by reflection, which needs exactly this name and these types.</summary>
    public static ITransformer Create(IHostEnvironment environment, ModelLoadContext context)
    {
        ArgumentNullException.ThrowIfNull(environment);
        return Read(ModelEnvelope.Open(context));
    }

    public static TrialTransformer Read(BinaryReader input) => ModelFormat.Read(input, ReadPayload);

    private static TrialTransformer ReadPayload(ModelReader reader)
    {
        string name = reader.ReadText();
        if (name != SummaryPayload.Name)
            return ReadStep(reader, name);
        SignalSummary summary = SummaryPayload.Read(reader);
        TrialTransformer step = ReadStep(reader, reader.ReadText());
        ModelReader.Check(summary.Variances.Length == step.InputLayout.Channels, "its summary has other channels");
        return step.With(summary);
    }

    private static TrialTransformer ReadStep(ModelReader reader, string name)
    {
        var columns = new ColumnNames(reader.ReadText(), reader.ReadText());
        TrialLayout layout = reader.ReadLayout();
        ModelReader.Check(
            name
                is AutoScaCspTransformer.Name
                    or AutoScaCspTransformer.AdaptiveName
                    or ControlTransformer.Name
                    or LearntTransformer.Name
                || layout.Bands.Count > 0 == (name == FilterBankScaCspTransformer.Name),
            "its bands do not fit its kind"
        );
        return name switch
        {
            BandPassTransformer.Name => BandPassTransformer.Read(reader, columns, layout),
            CovarianceTransformer.Name => CovarianceTransformer.Read(reader, columns, layout),
            AlignmentTransformer.Name => AlignmentTransformer.Read(reader, columns, layout),
            ScaCspTransformer.Name => ScaCspTransformer.Read(reader, columns, layout),
            CspTransformer.Name => CspTransformer.Read(reader, columns, layout),
            CspEnsembleTransformer.Name => CspEnsembleTransformer.Read(reader, columns, layout),
            FilterBankScaCspTransformer.Name => FilterBankScaCspTransformer.Read(reader, columns, layout),
            AutoScaCspTransformer.Name => AutoScaCspTransformer.Read(reader, columns, layout, isAdaptive: false),
            AutoScaCspTransformer.AdaptiveName => AutoScaCspTransformer.Read(reader, columns, layout, isAdaptive: true),
            ControlTransformer.Name => ControlTransformer.Read(reader, columns, layout),
            LearntTransformer.Name => LearntTransformer.Read(reader, columns, layout),
            _ => throw new InvalidDataException(
                $"The model has a '{name}' step, which this ScaCsp.MLNet does not know. Update the package."
            ),
        };
    }
}
