using System.Globalization;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet;

/// <summary>
/// The text of an error or warning, with the options that would mend it, so that a program can name them in its own terms.
/// </summary>
[InterpolatedStringHandler]
public sealed class Notice
{
    private const string DataKey = "ScaCsp.Notice";

    // Text, or a Setting.
    private readonly List<object> _parts = [];

    // An interpolated string converts to a notice through these members, with numbers in the invariant culture.
    internal Notice(int literalLength, int formattedCount) => _parts.Capacity = Math.Sign(literalLength) + 2 * formattedCount;

    /// <summary>The text, worded for a C# programmer.</summary>
    public string Message => string.Concat(_parts);

    /// <summary>The properties that would mend it, such as <c>SampleRate</c> or <c>Events</c>. There may be none.</summary>
    public IReadOnlyList<string> Options => [.. _parts.OfType<Setting>().Select(setting => setting.Option).Distinct()];

    /// <summary>The pieces of text, the values and the settings that it was made of.</summary>
    internal IReadOnlyList<object> Parts => _parts;

    /// <summary>Text that names no option.</summary>
    /// <param name="message">The text.</param>
    public static implicit operator Notice(string message)
    {
        var notice = new Notice(1, 0);
        notice.AppendLiteral(message);
        return notice;
    }

    /// <summary>What an exception says. One that this library did not throw names no option.</summary>
    /// <param name="error">Any exception.</param>
    public static Notice Of(Exception error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return error.Data[DataKey] as Notice ?? error.Message;
    }

    /// <summary>The text with each option under another name, such as a flag or a field of a form.</summary>
    /// <param name="nameOf">
    /// Given an option and the value to set it to, if there is one, returns the words for them, or null to keep the library's.
    /// </param>
    public string Reword(Func<string, string?, string?> nameOf)
    {
        ArgumentNullException.ThrowIfNull(nameOf);
        return string.Concat(
            _parts.Select(part =>
                part is Setting setting && nameOf(setting.Option, setting.Value) is { } name
                    ? setting.Frame.Before + name + setting.Frame.After
                    : part
            )
        );
    }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    /// <summary>Lets <see cref="Of"/> find this notice on an error that has its message.</summary>
    internal TError AttachTo<TError>(TError error)
        where TError : Exception
    {
        error.Data[DataKey] = this;
        return error;
    }

    internal void AppendLiteral(string text) => _parts.Add(text);

    internal void AppendFormatted<T>(T value, string? format = null) =>
        _parts.AddRange(
            value switch
            {
                Notice inner => inner._parts,
                Setting setting => [setting],
                IFormattable number => [number.ToString(format, CultureInfo.InvariantCulture)],
                _ => [value?.ToString() ?? ""],
            }
        );
}
