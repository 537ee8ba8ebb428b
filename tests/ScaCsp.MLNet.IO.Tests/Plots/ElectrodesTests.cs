namespace ScaCsp.MLNet.IO.Tests;

public sealed class ElectrodesTests
{
    // MNE 1.3's standard_1005 on its best-fitting sphere, projected about Cz and scaled as a whole. It is a real head's shape.
    [Theory]
    [InlineData("Fp1", -0.23, 0.75)]
    [InlineData("AF4", 0.23, 0.60)]
    [InlineData("F7", -0.63, 0.52)]
    [InlineData("F3", -0.32, 0.42)]
    [InlineData("Fz", 0, 0.39)]
    [InlineData("FC6", 0.58, 0.25)]
    [InlineData("FT9", -0.95, 0.38)]
    [InlineData("FCC3h", -0.29, 0.10)]
    [InlineData("T8", 0.84, 0.01)]
    [InlineData("C3", -0.40, 0)]
    [InlineData("Cz", 0, 0)]
    [InlineData("CP2", 0.19, -0.19)]
    [InlineData("TP7", -0.78, -0.27)]
    [InlineData("P4", 0.33, -0.39)]
    [InlineData("P9", -0.81, -0.60)]
    [InlineData("PO3", -0.24, -0.57)]
    [InlineData("O2", 0.22, -0.74)]
    [InlineData("Iz", -0.01, -0.93)]
    public void PositionsAreWithinHalfAStepOfMne(string name, double x, double y) =>
        Assert.InRange(Electrodes.Find(name).Value.DistanceTo(new(x, y)), 0, 0.1);

    [Theory]
    [InlineData("T3", "T7")]
    [InlineData("T4", "T8")]
    [InlineData("T5", "P7")]
    [InlineData("T6", "P8")]
    [InlineData("Fc5.", "FC5")]
    [InlineData("EEG Fp1-REF", "Fp1")]
    public void OtherSpellingsShareAPlace(string spelling, string name) =>
        Assert.Equal(Electrodes.Find(name).Value, Electrodes.Find(spelling));

    [Theory]
    [InlineData("")]
    [InlineData("EOG")]
    [InlineData("C17")]
    [InlineData("Fpz-Cz")]
    public void OtherNamesHaveNone(string name) => Assert.Null(Electrodes.Find(name));
}
