using Microsoft.Playwright;

namespace ScaCsp.Live.Tests;

/// <summary>
/// Drives the page in a browser. With SCACSP_SCREENSHOTS set to a folder, it saves a picture of each screen there.
/// </summary>
public sealed class PageTests : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _errors = [];
    private IPlaywright _playwright;
    private IBrowser _browser;
    private IPage _page;

    private string Sittings => _folder.PathOf("sittings");

    public async Task InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        _browser = await Browser.LaunchAsync(_playwright);
        _page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1000, Height = 640 },
            }
        );
        _page.SetDefaultTimeout((float)Lsl.Patience.TotalMilliseconds);
        _page.PageError += (_, error) => _errors.Add(error);
    }

    public async Task DisposeAsync() => await _browser.DisposeAsync();

    public void Dispose()
    {
        _playwright?.Dispose();
        _folder.Dispose();
    }

    [BrowserFact]
    public async Task TheTutorialGoesFromNoDataToACommandAndOnToTheNextDay()
    {
        using (var tool = new RunningTool("live", "--simulate", "--folder", Sittings))
        {
            await _page.GotoAsync(tool.Address);
            await Click("Pull an electrode off");
            await See("#electrodes li.bad:has-text('C3')");
            await Picture("signal");
            await Click("Put the electrode back");
            await Click("Go on to record");
            await Record("Record a run of 4 minutes", runs: 1);
            await Record("Record a run of 4 minutes", runs: 2);
            await See("#advice:has-text('That is enough')");
            await Picture("record");
            await Click("Train");
            await See("#verdict-title:text-is('There is control')");
            await Picture("verdict");
            await Click("Control the cursor");
            await Move("ArrowRight", "right");
            await Picture("control");
            await Click("Pull an electrode off");
            await See("#reason:has-text('C3')");
            await Picture("silence");
        }
        Recording run = Recording.Read(Directory.GetFiles(Path.Combine(Sittings, "me"), "*.vhdr")[0]);
        Assert.Equal([10, 10], run.Events.Where(cue => cue.Duration == 4).CountBy(cue => cue.Label).Select(size => size.Value));

        using var nextDay = new RunningTool("live", "--simulate", "--folder", Sittings);
        await _page.GotoAsync(nextDay.Address);
        await Click("Go on to record");
        await See("#plan-title:has-text('Welcome back')");
        await Picture("next-day");
        await Record("Record a top-up of 3 minutes", runs: 3);
        await Click("Use it as it is");
        await Move("ArrowLeft", "left");
        Assert.Empty(_errors);
    }

    [LslFact(needsBrowser: true)]
    public async Task AnLslStreamMovesTheCursorBeforeAndAfterItsSenderIsKilled()
    {
        const string Name = "<b>Head & set</b>";
        SimulatedPerson.Run(1).Save(Path.Combine(Sittings, "me", "run-1.vhdr"));
        SimulatedPerson.Run(2).Save(Path.Combine(Sittings, "me", "run-2.vhdr"));
        RunningTool Sender(string movement) =>
            new(
                "play",
                SimulatedPerson.Run(7, SimulatedPerson.Cues(7, 100, movement)).Save(_folder.PathOf($"{movement}.vhdr")),
                "--name",
                Name,
                "--speed",
                "4"
            );
        using var tool = new RunningTool("live", "--folder", Sittings);
        await _page.GotoAsync(tool.Address);
        using (Sender("right"))
        {
            await See($"#streams .name:text-is('{Name}')");
            await Picture("stream");
            await Click($"Use {Name}");
            await Click("Go on to record");
            await Click("Train");
            await Click("Control the cursor");
            await See("#cursor[data-x='2']");
        }
        await See("#reason:has-text('No samples are coming')");
        using (Sender("left"))
            await See("#cursor[data-x='-1']");
        Assert.Equal(0, await _page.Locator("b").CountAsync());
        Assert.Empty(_errors);
    }

    [BrowserFact]
    public async Task ARunOpensAfterTheProcessIsKilledInTheMiddleOfIt()
    {
        using var tool = new RunningTool("live", "--simulate", "--folder", Sittings);
        await _page.GotoAsync(tool.Address);
        await Click("Go on to record");
        await Click("Record a run of 4 minutes");
        await Click("Fast forward");
        await See("#cue:not([data-direction=''])");
        await Picture("run");
        await See("#progress[value^='0.2'], #progress[value^='0.3'], #progress[value^='0.4']");
        tool.Kill();
        await See("#lost");

        Recording run = Recording.Read(Assert.Single(Directory.GetFiles(Path.Combine(Sittings, "me"), "*.vhdr")));
        RecordingEvent[] cues = [.. run.Events.Where(cue => cue.Duration > 1)];
        Assert.InRange(cues.Length, 2, 19);
        Assert.True(run.Samples / run.SampleRate > 29);
    }

    [BrowserFact]
    public async Task ReplayedRecordingsBringTheirOwnCues()
    {
        string[] files =
        [
            .. Enumerable.Range(1, 2).Select(seed => SimulatedPerson.Run(seed, each: 6).Save(_folder.PathOf($"{seed}.vhdr"))),
        ];
        using var tool = new RunningTool([
            "live",
            "--folder",
            Sittings,
            "--events",
            "left=left,right=right",
            "--replay",
            .. files,
        ]);
        await _page.GotoAsync(tool.Address);
        await Click("Go on to record");
        await Record("Play the next recording", runs: 1);
        await Record("Play the next recording", runs: 2);
        await Click("Train");
        await See("#verdict-title:text-is('There is control')");

        Recording copy = Recording.Read(Directory.GetFiles(Path.Combine(Sittings, "me"), "*.vhdr").Min());
        Assert.Equal(Recording.Read(files[0]).Events, copy.Events);
    }

    private Task Click(string name) => _page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    private async Task See(string selector)
    {
        try
        {
            await _page.Locator(selector).First.WaitForAsync();
        }
        catch (TimeoutException)
        {
            Assert.Fail(
                $"There is no {selector}. The page "
                    + $"says:\n{await _page.Locator("body").InnerTextAsync()}\n{string.Join('\n', _errors)}"
            );
        }
    }

    private async Task Record(string button, int runs)
    {
        await Click(button);
        await Click("Fast forward");
        await See($"#runs li:nth-child({runs})");
    }

    // The decoder takes what it sees first for rest, so the effort waits for a few seconds of that.
    private async Task Move(string key, string direction)
    {
        await See("#silence:has-text('Imagine a movement')");
        await _page.WaitForTimeoutAsync(5000);
        await _page.Keyboard.DownAsync(key);
        await See($"#cursor[data-direction='{direction}']");
        await _page.Keyboard.UpAsync(key);
    }

    private async Task Picture(string name)
    {
        if (Environment.GetEnvironmentVariable("SCACSP_SCREENSHOTS") is not { } folder)
            return;
        await _page.WaitForTimeoutAsync(
            name == "signal" ? 3000
            : name == "run" ? 0
            : 400
        );
        await _page.ScreenshotAsync(
            new()
            {
                Path = Path.Combine(folder, $"{name}.png"),
                Style = "#folder, #model { visibility: hidden }",
                FullPage = true,
            }
        );
    }
}
