namespace ScaCsp.Cli;

/// <summary>Standard error: messages, and progress that rewrites one line on a screen and is plain lines elsewhere.</summary>
internal sealed class StatusLine : IDisposable
{
    private readonly Terminal _terminal;
    private readonly Timer _timer;
    private readonly Lock _writing = new();
    private readonly long _started = Environment.TickCount64;
    private string _shown = "";
    private bool _isClosed;

    public StatusLine(Terminal terminal)
    {
        _terminal = terminal;
        var period = TimeSpan.FromSeconds(terminal.ErrorWidth is null ? 2 : 0.2);
        _timer = new Timer(_ => Refresh(), null, terminal.ProgressDelay, period);
    }

    public string Activity { get; set; } = "";

    public void Say(string message)
    {
        lock (_writing)
        {
            if (_isClosed)
                return;
            Erase();
            _terminal.Error.WriteLine(PlainText.Of(message));
        }
    }

    /// <summary>After this, work that was left behind can print nothing.</summary>
    public void Close(string? lastMessage = null)
    {
        lock (_writing)
        {
            Erase();
            if (lastMessage is not null)
                Say(lastMessage);
            _isClosed = true;
        }
    }

    public void Dispose() => _timer.Dispose();

    internal void Refresh()
    {
        lock (_writing)
        {
            string activity = PlainText.Of(Activity);
            if (_isClosed || activity.Length == 0)
                return;
            if (_terminal.ErrorWidth is { } width)
            {
                string line = $"[{(Environment.TickCount64 - _started) / 1000} s] {activity}".PadRight(_shown.Length);
                // A line that wraps cannot be written over.
                _shown = line[..Math.Min(line.Length, width - 1)];
                _terminal.Error.Write($"\r{_shown}");
            }
            else if (activity != _shown)
            {
                _terminal.Error.WriteLine(_shown = activity);
            }
        }
    }

    private void Erase()
    {
        if (_terminal.ErrorWidth is not { } width || _shown.Length == 0)
            return;
        _terminal.Error.Write($"\r{new string(' ', width - 1)}\r");
        _shown = "";
    }
}
