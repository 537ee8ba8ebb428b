using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>The named method <c>adaptive</c>: <c>auto</c> over the whole effort, about a running centre.</summary>
internal sealed record AdaptiveMethod() : AutoMethod("adaptive", "The most accurate: auto, made to hold on another day")
{
    public override bool TakesWholeEffort => true;

    protected override AutoScaCspOptions OptionsOf(DecodingMethod settings, IDataView data) =>
        base.OptionsOf(settings, data) with { Alignment = settings.Alignment ?? AlignmentMode.Online };
}
