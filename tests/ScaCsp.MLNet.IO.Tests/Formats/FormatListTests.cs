using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class FormatListTests : FileTests
{
    [Theory]
    [InlineData("run.dat", "BCI2000V= 1.1 HeaderLen= 9000 SourceCh= 16\r\n", "BCI2000Export")]
    [InlineData("run.dat", "HeaderLen= 9000 SourceCh= 16\r\n", "BCI2000Export")]
    [InlineData("run.ov", "\u0001\0\0", "openvibe-convert")]
    [InlineData("run.eeg", "Version 3.0\0\0", "read_raw_cnt")]
    [InlineData("run.cnt", "RIFF\0\0", "read_raw_ant")]
    [InlineData("run.xlsx", "PK\u0003\u0004", "as CSV")]
    [InlineData("run.dat", "\u0080\u0004\u0095\0", "pickle")]
    [InlineData("run.mat", "# Created by Octave 8.4.0\n1 2\n", "-v7")]
    [InlineData("run.mat", "\0\0\0\0", "-v7")]
    [InlineData("run.csv.gz", "\u001F\u008B\u0008\0", "Unpack")]
    [InlineData("run.fdt", "\0\0\0\0", "(.set)")]
    [InlineData("run.bin", "\0\0\0\0", "EEGLAB, MATLAB, FIF, XDF")]
    public void AFormatThatIsNotReadIsNamedWithTheWayOut(string name, string start, string advice) =>
        AssertRefused(Write(name, Encoding.Latin1.GetBytes(start)), advice);

    [Theory]
    [InlineData("run.xls", "")]
    [InlineData("run.txt", "# Created by Octave 8.4.0\n")]
    [InlineData("run.csv", "MATLAB 7 export\n")]
    public void ATextTableIsReadWhateverItsNameOrTitle(string name, string title) =>
        Assert.Equal(3, Recording.Read(Write(name, $"{title}C3,C4\n1,2\n3,4\n5,7\n"), new() { SampleRate = 100 }).Samples);

    [Theory]
    [InlineData("run.EDF", true)]
    [InlineData("run_raw.fif.gz", true)]
    [InlineData("run.set", true)]
    [InlineData("run.mat", true)]
    [InlineData("run.fdt", false)]
    [InlineData("run.vmrk", false)]
    [InlineData("run.json", false)]
    public void MainFilesAreToldFromOthers(string name, bool isData) =>
        Assert.Equal(isData, FormatList.IsDataFile(Write(name, "damaged")));
}
