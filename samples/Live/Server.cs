using System.Net;
using System.Runtime.CompilerServices;

namespace Live;

/// <summary>Serves the page to this machine alone: its files, a stream of views, and its buttons.</summary>
internal static class Server
{
    /// <summary>With port 0, the system picks a free one.</summary>
    public static WebApplication Create(Session session, int port)
    {
        // An empty builder reads no settings, so none can open another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Warning);
        builder.Services.AddRoutingCore().AddHostedService(_ => new Pump(session));
        // Other sites in the same browser must not get at the signal, under a name of theirs for this address.
        builder.Services.AddHostFiltering(filter => filter.AllowedHosts = ["127.0.0.1", "localhost"]);

        WebApplication app = builder.Build();
        app.UseHostFiltering();
        app.MapGet("/", () => Page("index.html", "text/html"));
        app.MapGet("/style.css", () => Page("style.css", "text/css"));
        app.MapGet("/page.js", () => Page("page.js", "text/javascript"));
        app.MapGet("/views", () => TypedResults.ServerSentEvents(Views(session, app.Lifetime.ApplicationStopping)));
        // Nor can they press buttons, because a browser does not let them post JSON.
        app.MapPost("/actions", (Press press) => session.Do(press.Action) ? Results.NoContent() : Results.BadRequest());
        return app;
    }

    private static IResult Page(string name, string type) =>
        Results.Stream(typeof(Server).Assembly.GetManifestResourceStream(name)!, $"{type}; charset=utf-8");

    private static async IAsyncEnumerable<View> Views(
        Session session,
        CancellationToken stopping,
        [EnumeratorCancellation] CancellationToken left = default
    )
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (!stopping.IsCancellationRequested && await timer.WaitForNextTickAsync(left))
            yield return session.Look();
    }

    private sealed record Press(string Action);

    private sealed class Pump(Session session) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => session.RunAsync(stoppingToken);
    }
}
