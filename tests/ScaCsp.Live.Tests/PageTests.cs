using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ScaCsp.Live.Tests;

public sealed partial class PageTests
{
    [BrowserFact]
    public async Task APersonCalibratesMovesTheCursorBothWaysAndSeesAnElectrodeComeOff()
    {
        var amplifier = new SimulatedAmplifier();
        await using var server = Server.Create(new Session(amplifier), port: 0);
        await server.StartAsync();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await Browser.LaunchAsync(playwright);
        IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 900, Height = 632 } });
        var errors = new List<string>();
        page.PageError += (_, error) => errors.Add(error);
        SetDefaultExpectTimeout(60_000);
        Task Press(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();
        ILocator cursor = page.Locator("#cursor"),
            quality = page.Locator("#quality");

        await page.GotoAsync(server.Urls.Single());
        await Press("Start calibration");
        await Press("Fast forward");
        await Expect(page.Locator("#message")).ToContainTextAsync("better than chance");
        amplifier.Speed = 5;
        await Expect(quality).ToHaveTextAsync("Good");

        await page.Keyboard.DownAsync("ArrowLeft");
        await Expect(cursor).ToHaveAttributeAsync("aria-valuenow", FarLeft());
        await page.Keyboard.UpAsync("ArrowLeft");
        await page.GetByRole(AriaRole.Button, new() { Name = "Imagine right" }).HoverAsync();
        await page.Mouse.DownAsync();
        await Expect(cursor).ToHaveAttributeAsync("aria-valuenow", FarRight());
        await Expect(page.Locator("[data-class=right] output")).ToHaveTextAsync(Likely());
        await Expect(page.Locator("#learnt")).ToHaveTextAsync("2");
        if (Environment.GetEnvironmentVariable("SCACSP_SCREENSHOT") is { } path)
            await page.ScreenshotAsync(new() { Path = path });
        await page.Mouse.UpAsync();
        await Expect(page.Locator("[data-class=rest] output")).ToHaveTextAsync(Likely());

        await Press("Pull an electrode off");
        await Expect(quality).ToHaveTextAsync("C3 is railed");
        await Expect(page.Locator("[data-class=left] output")).ToHaveTextAsync("–");
        await Press("Put the electrode back");
        await Expect(quality).ToHaveTextAsync("Good");
        Assert.Empty(errors);
    }

    [Fact]
    public async Task ItListensOnLoopbackAndTakesOnlyItsOwnPagesRequests()
    {
        var session = new Session(new SimulatedAmplifier());
        await using var server = Server.Create(session, port: 0);
        await server.StartAsync();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new Uri(server.Urls.Single()),
        };
        Assert.Equal("127.0.0.1", client.BaseAddress.Host);

        using var form = new StringContent("""{"action":"calibrate"}""");
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await client.PostAsync("actions", form)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsJsonAsync("actions", new { action = "fly" })).StatusCode);
        client.DefaultRequestHeaders.Host = "other.invalid";
        Assert.Equal(HttpStatusCode.BadRequest, (await client.GetAsync("/")).StatusCode);
        Assert.Equal("ready", session.Look().Stage);
    }

    [Fact]
    public async Task ARecordingCalibratesOnItsFirstCuesAndDrivesWithTheRest()
    {
        // Twenty cues to either side, and then six to the right, each 4 s after 3 s of rest.
        string? CueAt(int second) => second % 7 < 3 ? null : second < 140 && second / 7 % 2 == 0 ? "left" : "right";
        var person = new SimulatedAmplifier { Speed = 1e6 };
        List<double>[] rows = [.. person.ChannelNames.Select(_ => new List<double>())];
        while (rows[0].Count < 182 * 128)
        {
            person.Ask(CueAt(rows[0].Count / 128));
            double[,] chunk = person.Read();
            foreach (var (channel, row) in rows.Index())
                row.AddRange(Enumerable.Range(0, chunk.GetLength(1)).Select(t => chunk[channel, t]));
        }
        using var folder = new TempFolder();
        string path = new EdfFile(
            128,
            [.. person.ChannelNames.Zip(rows, (name, row) => new EdfChannel(name, [.. row.Take(182 * 128)]))]
        )
        {
            Events = [.. Enumerable.Range(0, 26).Select(cue => (7.0 * cue + 3, CueAt(7 * cue + 3) == "left" ? "T1" : "T2"))],
        }.Save(folder.PathOf("run.edf"));

        var amplifier = new RecordedAmplifier([path], "T1", "T2") { Speed = 200 };
        var session = new Session(amplifier);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        _ = session.RunAsync(stop.Token);
        Assert.True(session.Do("calibrate"));
        while (session.Look().Stage != "ended")
        {
            amplifier.Speed = 200;
            await Task.Delay(20, stop.Token);
        }
        await stop.CancelAsync();
        Assert.Contains("better than chance", session.Look().Message);
        Assert.InRange(session.Look().Driving.Cursor, 3, 4);
    }

    [GeneratedRegex("^-[2-4]$")]
    private static partial Regex FarLeft();

    [GeneratedRegex("^[2-4]$")]
    private static partial Regex FarRight();

    [GeneratedRegex("^([7-9][0-9]|100)%$")]
    private static partial Regex Likely();
}
