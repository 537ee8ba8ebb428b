using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace ScaCsp.Cli;

/// <summary>
/// Serves the page to this machine alone: its files, a stream of views, and its buttons. It speaks HTTP itself, because the
/// tool runs without ASP.NET, and <see cref="HttpListener"/> binds to every address on Windows.
/// </summary>
internal sealed class PageServer : IDisposable
{
    private const string Guards =
        "Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n"
        + "Cross-Origin-Resource-Policy: same-origin\r\n"
        + "Content-Security-Policy: default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'\r\n";

    private static readonly TimeSpan RequestTime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ViewPeriod = TimeSpan.FromMilliseconds(50);

    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
    };

    private readonly LiveSession _session;
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stop = new();

    /// <summary>Starts listening. With port 0, the system picks a free one.</summary>
    public PageServer(LiveSession session, int port)
    {
        (_session, _listener) = (session, new TcpListener(IPAddress.Loopback, port));
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new IOException(
                $"Port {port} cannot be opened: {error.Message}. Choose another --port, or leave it out.",
                error
            );
        }
        Address = new Uri($"http://{_listener.LocalEndpoint}/");
        _ = AcceptAsync(_stop.Token);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private static async Task SendAsync(NetworkStream stream, Reply reply, CancellationToken stop)
    {
        string length = $"Content-Length: {reply.Body.Length}\r\n";
        await stream.WriteAsync((byte[])[.. Head(reply.Status, reply.Type, length), .. reply.Body], stop);
    }

    private static byte[] Head(HttpStatusCode status, string type, string more = "") =>
        Encoding.ASCII.GetBytes($"HTTP/1.1 {(int)status} {status}\r\nContent-Type: {type}; charset=utf-8\r\n{Guards}{more}\r\n");

    private static Reply Text(HttpStatusCode status, string text) => new(status, "text/plain", Encoding.UTF8.GetBytes(text));

    // Only embedded files are served, so no path reaches the disk.
    private static Reply FileOf(string path)
    {
        string name = path == "/" ? "/index.html" : path;
        using Stream? file = typeof(PageServer).Assembly.GetManifestResourceStream($"Page{name}");
        if (file is null)
            return Text(HttpStatusCode.NotFound, "There is no such page.");
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return new Reply(HttpStatusCode.OK, Types[Path.GetExtension(name)], bytes);
    }

    private async Task AcceptAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(stop), stop);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException or ObjectDisposedException)
            {
                // A browser gave up on a connection, or the server has been stopped.
            }
        }
    }

    private async Task ServeAsync(TcpClient client, CancellationToken stop)
    {
        await Task.Yield();
        try
        {
            client.NoDelay = true;
            NetworkStream stream = client.GetStream();
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
            patience.CancelAfter(RequestTime);
            PageRequest? request = await PageRequest.ReadAsync(stream, patience.Token);
            if (request is { Method: "GET", Path: "/views" } && IsOwn(request))
                await SendViewsAsync(stream, stop);
            else
                await SendAsync(stream, Answer(request), stop);
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            // The tab was closed, or the server has been stopped.
        }
        finally
        {
            client.Dispose();
        }
    }

    private Reply Answer(PageRequest? request) =>
        request switch
        {
            null => Text(HttpStatusCode.BadRequest, "The request is malformed or too large."),
            _ when !IsOwn(request) => Text(HttpStatusCode.Forbidden, $"Only the page at {Address} is answered."),
            { Method: "GET" } => FileOf(request.Path),
            { Method: "POST", Path: "/actions" } => Act(request),
            _ => Text(HttpStatusCode.MethodNotAllowed, "The page sends no such request."),
        };

    // Another site in the same browser may give this address a name of its own, or send requests to it. It may link to the page.
    private static bool IsOwn(PageRequest request) =>
        Uri.TryCreate($"http://{request["Host"]}", UriKind.Absolute, out Uri? host)
        && host is { Host: "127.0.0.1" or "localhost", UserInfo: "", PathAndQuery: "/", Fragment: "" }
        && (request["Origin"] is not { } origin || origin == host.GetLeftPart(UriPartial.Authority))
        && (request["Sec-Fetch-Site"] is null or "same-origin" or "none" || request is { Method: "GET", Path: "/" });

    private Reply Act(PageRequest request)
    {
        // A form cannot post JSON, and a script of another site has to ask first.
        if (request["Content-Type"]?.Split(';')[0] != "application/json")
            return Text(HttpStatusCode.UnsupportedMediaType, "An action is sent as application/json.");
        try
        {
            _session.Do(JsonSerializer.Deserialize<PageAction>(request.Body, Json.Options) ?? throw new JsonException());
            return Text(HttpStatusCode.OK, "");
        }
        catch (JsonException)
        {
            return Text(HttpStatusCode.BadRequest, "This is no action of the page.");
        }
        catch (Exception error)
        {
            return Text(HttpStatusCode.Conflict, _session.Explain(error));
        }
    }

    // Each view is made when it can be sent, so a slow page gets fewer views and not older ones.
    private async Task SendViewsAsync(NetworkStream stream, CancellationToken stop)
    {
        await stream.WriteAsync(Head(HttpStatusCode.OK, "text/event-stream"), stop);
        using var timer = new PeriodicTimer(ViewPeriod);
        do
        {
            byte[] view = JsonSerializer.SerializeToUtf8Bytes(_session.Look(), Json.Options);
            await stream.WriteAsync((byte[])[.. "data: "u8, .. view, .. "\n\n"u8], stop);
        } while (await timer.WaitForNextTickAsync(stop));
    }

    private sealed record Reply(HttpStatusCode Status, string Type, byte[] Body);
}
