using System.Net;
using System.Net.NetworkInformation;
using System.Text;

namespace ScaCsp.Live.Tests;

public sealed class ServerTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public void Dispose()
    {
        _client.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task OnlyThePageItselfIsAnswered()
    {
        using var tool = new RunningTool("live", "--simulate", "--folder", _folder.Root);
        var address = new Uri(tool.Address);
        async Task<HttpStatusCode> Send(
            string path,
            string body = null,
            string header = null,
            string value = null,
            string type = "application/json"
        )
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(address, path));
            request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, type);
            if (header is not null)
                request.Headers.Add(header, value);
            using HttpResponseMessage reply = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            return reply.StatusCode;
        }
        const string Centre = """{"do":"centre"}""";

        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(own => own.Port == address.Port)
                .Select(own => own.Address)
        );
        Assert.Equal(HttpStatusCode.OK, await Send("/"));
        Assert.Equal(HttpStatusCode.OK, await Send("/actions", Centre));
        Assert.Equal(HttpStatusCode.Forbidden, await Send("/", header: "Host", value: "other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await Send("/views", header: "Origin", value: "http://other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await Send("/actions", Centre, "Origin", "http://127.0.0.1:1"));
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, await Send("/actions", Centre, type: "text/plain"));
        Assert.Equal(HttpStatusCode.BadRequest, await Send("/actions", "{"));
        Assert.Equal(HttpStatusCode.NotFound, await Send("/scacsp.dll"));
        Assert.Equal(HttpStatusCode.Conflict, await Send("/actions", """{"do":"person","name":"../other"}"""));
        Assert.Equal(HttpStatusCode.Conflict, await Send("/actions", """{"do":"commands","name":"rest"}"""));
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }
}
