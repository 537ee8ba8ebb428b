namespace ScaCsp.MLNet.Tests;

public class NoticeTests
{
    [Fact]
    public void AnErrorKeepsItsTypeAndNamesTheOptionThatMendsIt()
    {
        var ml = new MLContext();

        var error = Assert.Throws<ArgumentException>(() =>
            ml.Transforms.BandPass("Filtered", band: new(7.5, 60), options: new() { SampleRate = 100 })
        );

        Notice notice = Notice.Of(error);
        Assert.Equal(["Band"], notice.Options);
        Assert.Equal(error.Message, notice.Reword((_, _) => null));
        Assert.EndsWith("Choose a lower upper edge.", error.Message);
        Assert.EndsWith("Choose a lower upper edge (field Band).", notice.Reword((option, _) => $"field {option}"));
    }

    [Fact]
    public void AUsersTextIsNeverTakenForAnOption()
    {
        Notice notice = Notice.Of(new IOException("Choose a lower upper edge. Band"));

        Assert.Empty(notice.Options);
        Assert.Equal(notice.Message, notice.Reword((_, _) => "--band"));
    }
}
